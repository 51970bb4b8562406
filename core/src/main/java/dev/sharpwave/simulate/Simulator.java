package dev.sharpwave.simulate;

import dev.sharpwave.io.Mark;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.internal.DepthPatient;
import dev.sharpwave.simulate.internal.PlantedEvent;
import dev.sharpwave.simulate.internal.ScalpPatient;
import dev.sharpwave.simulate.internal.SeizureOverlay;
import dev.sharpwave.simulate.internal.SimulationSettings;
import dev.sharpwave.simulate.internal.Subject;
import java.util.ArrayList;
import java.util.List;

/**
 * An endless simulated recording with spikes, HFOs where the rate carries them, artifacts and
 * normal rhythms; or a scalp recording with blinks and heartbeat. Either may have seizures. The
 * same settings give the same samples on any machine and in any chunks; a later release may draw
 * other ones.
 *
 * <p>For one thread at a time. It never blocks and keeps no array that it is passed. It allocates,
 * and remembers every event that it planted.
 */
public final class Simulator {
  private final SignalSpec signal;
  private final SeizureOverlay patient;

  private Simulator(Subject subject, long seed, List<PlantedEvent> seizures) {
    signal = subject.signal();
    patient = new SeizureOverlay(subject, seed, seizures);
  }

  /** Starts with seed 1, 8 channels at 2000 Hz, and HFOs from 5 to 25 dB. */
  public static Builder builder() {
    return new Builder();
  }

  /** The rate and the channels. */
  public SignalSpec signal() {
    return signal;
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
   * {@code hfo}, {@code seizure}, {@code artifact} and {@code physiological}. Seizures and blinks
   * have no channel.
   */
  public List<Mark> truth() {
    return patient
        .planted()
        .filter(event -> !event.isOscillation())
        .map(
            event ->
                Mark.of(
                    event.onsetSeconds(),
                    event.durationSeconds(),
                    event.trialType(),
                    event.channel() == PlantedEvent.NO_CHANNEL
                        ? ""
                        : signal.labels().get(event.channel()),
                    event.subtype()))
        .toList();
  }

  /**
   * A simulator's settings, for one thread at a time. Each setter refuses a bad value with
   * IllegalArgumentException.
   */
  public static final class Builder {
    private static final int LOWEST_RATE_HZ = 100;

    private final List<PlantedEvent> seizures = new ArrayList<>();
    private boolean scalp;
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
    public Builder sampleRateHz(double rateHz) {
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

    /**
     * Makes it a scalp patient, with occipital alpha, blinks and heartbeat, but no spikes or HFOs.
     * The channels bear 10-20 and then 10-10 names, and two more follow them: EOG and ECG.
     */
    public Builder scalp() {
      scalp = true;
      return this;
    }

    /**
     * Adds a seizure: a sharp rhythm that grows, slows from about 8 Hz to 3 Hz, and spreads from a
     * few channels to more than half. May be repeated. Samples outside it are unchanged.
     */
    public Builder seizure(double onsetSeconds, double durationSeconds) {
      if (!(onsetSeconds >= 0
          && durationSeconds > 0
          && Double.isFinite(onsetSeconds + durationSeconds))) {
        throw new IllegalArgumentException(
            ("a seizure at " + onsetSeconds + " s for " + durationSeconds + " s was asked for; ")
                + "its onset must be 0 or more, and its duration above 0");
      }
      seizures.add(
          new PlantedEvent(
              PlantedEvent.NO_CHANNEL, onsetSeconds, durationSeconds, "seizure", null, Double.NaN));
      return this;
    }

    /**
     * Creates the simulator.
     *
     * @throws IllegalArgumentException if EOG and ECG bring the channels above a signal's limit
     */
    public Simulator build() {
      SimulationSettings settings =
          new SimulationSettings(seed, rateHz, channels, lowSnrDb, highSnrDb, false, false);
      return new Simulator(
          scalp ? new ScalpPatient(settings) : new DepthPatient(settings), seed, seizures);
    }
  }
}
