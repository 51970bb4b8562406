package dev.sharpwave.simulate.internal;

import dev.sharpwave.signal.SignalSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** All channels of a simulated recording, and what was planted in them. */
public final class DepthPatient implements Subject {
  private static final int PAIRS_PER_ELECTRODE = 8;

  private final SignalSpec signal;
  private final SimulatedChannel[] channels;
  private final List<PlantedEvent> planted = new ArrayList<>();
  private long position;

  /** Draws the patient's channels from the seed. */
  public DepthPatient(SimulationSettings settings) {
    signal =
        SignalSpec.of(
            settings.rateHz(),
            IntStream.range(0, settings.channels()).mapToObj(DepthPatient::label).toList());
    RandomDraws draws = new RandomDraws(settings.seed());
    double mainsHz = (draws.chance(0.5) ? 50 : 60) + draws.between(-0.04, 0.04);
    channels = new SimulatedChannel[settings.channels()];
    for (int i = 0; i < channels.length; i++) {
      channels[i] = new SimulatedChannel(i, settings, mainsHz, draws.fork(), planted::add);
    }
  }

  /** The rate and the labels, which are those of bipolar pairs on depth electrodes. */
  @Override
  public SignalSpec signal() {
    return signal;
  }

  @Override
  public void read(float[] samples, int frames) {
    for (int c = 0; c < channels.length; c++) {
      for (int frame = 0; frame < frames; frame++) {
        samples[frame * channels.length + c] = channels[c].next();
      }
    }
    position += frames;
  }

  @Override
  public List<PlantedEvent> planted() {
    return planted.stream()
        .filter(event -> event.onsetSeconds() * signal.sampleRateHz() < position)
        .sorted(
            Comparator.comparingDouble(PlantedEvent::onsetSeconds)
                .thenComparingInt(PlantedEvent::channel))
        .toList();
  }

  @Override
  public List<Contact> contacts() {
    List<Contact> contacts = new ArrayList<>();
    for (int c = 0; c < channels.length; c++) {
      int electrode = c / PAIRS_PER_ELECTRODE;
      contacts.add(
          new Contact(4.0 * electrode, c % PAIRS_PER_ELECTRODE, channels[c].backgroundUv()));
    }
    return contacts;
  }

  private static String label(int channel) {
    StringBuilder electrode = new StringBuilder();
    for (int n = channel / PAIRS_PER_ELECTRODE; n >= 0; n = n / 26 - 1) {
      electrode.insert(0, (char) ('A' + n % 26));
    }
    // The prefix keeps the names clear of those of scalp sites and of ECG or EMG leads.
    String name = "S" + electrode;
    int contact = channel % PAIRS_PER_ELECTRODE + 1;
    return name + contact + "-" + name + (contact + 1);
  }
}
