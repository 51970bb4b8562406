package dev.sharpwave.simulate;

import dev.sharpwave.io.Mark;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.internal.Patient;
import dev.sharpwave.simulate.internal.Scene;
import java.util.List;

/**
 * An endless simulated recording with spikes, HFOs where the rate carries them, artifacts and
 * normal rhythms. The same settings give the same samples on any machine and in any chunks; a later
 * release may draw other ones.
 *
 * <p>For one thread at a time. It never blocks, and it remembers every event that it planted.
 */
public final class Simulator {
  private final Patient patient;

  private Simulator(Scene scene) {
    patient = new Patient(scene);
  }

  /** Starts with seed 1, 8 channels at 2000 Hz, and HFOs from 5 to 25 dB. */
  public static Builder builder() {
    return new Builder();
  }

  /** The rate and the channels. */
  public SignalSpec signal() {
    return patient.signal();
  }

  /**
   * Fills the start of {@code samples} with the next frames, interleaved, in microvolts.
   *
   * @throws IllegalArgumentException if the array cannot hold that many frames
   */
  public void read(float[] samples, int frames) {
    int channels = signal().channelCount();
    if (frames < 0 || (long) frames * channels > samples.length) {
      throw new IllegalArgumentException(
          samples.length
              + " samples cannot hold "
              + frames
              + " frames of "
              + channels
              + " channels");
    }
    patient.read(samples, frames);
  }

  /**
   * The events that have begun in the frames read so far, by onset. Their types are {@code spike},
   * {@code hfo}, {@code artifact} and {@code physiological}.
   */
  public List<Mark> truth() {
    return patient.planted().stream()
        .filter(event -> !event.isOscillation())
        .map(
            event ->
                Mark.of(
                    event.onsetSeconds(),
                    event.durationSeconds(),
                    event.trialType(),
                    signal().labels().get(event.channel()),
                    event.subtype()))
        .toList();
  }

  /** A simulator's settings. Each setter refuses a bad value with IllegalArgumentException. */
  public static final class Builder {
    private static final int LOWEST_RATE_HZ = 100;

    private long seed = 1;
    private double rateHz = 2000;
    private int channels = 8;
    private double lowSnrDb = 5;
    private double highSnrDb = 25;

    private Builder() {}

    /** Chooses the patient. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the sample rate. Below 625 Hz there are no HFOs, and most channels look like scalp. */
    public Builder rateHz(double rateHz) {
      if (!(rateHz >= LOWEST_RATE_HZ && rateHz <= SignalSpec.MAX_RATE_HZ)) {
        throw new IllegalArgumentException(
            "the rate is " + rateHz + " Hz; it must be 100 to " + (long) SignalSpec.MAX_RATE_HZ);
      }
      this.rateHz = rateHz;
      return this;
    }

    /** Sets the number of channels. */
    public Builder channels(int channels) {
      if (channels < 1 || channels > SignalSpec.MAX_CHANNELS) {
        throw new IllegalArgumentException(
            channels + " channels were asked for; it must be 1 to " + SignalSpec.MAX_CHANNELS);
      }
      this.channels = channels;
      return this;
    }

    /** Sets the range of HFOs' power over that of the background in their band. */
    public Builder snrDb(double low, double high) {
      if (!(-40 <= low && low <= high && high <= 60)) {
        throw new IllegalArgumentException(
            "the signal-to-noise range is "
                + low
                + " to "
                + high
                + " dB; it must rise, within -40 to 60");
      }
      lowSnrDb = low;
      highSnrDb = high;
      return this;
    }

    /** Creates the simulator. */
    public Simulator build() {
      return new Simulator(new Scene(seed, rateHz, channels, lowSnrDb, highSnrDb));
    }
  }
}
