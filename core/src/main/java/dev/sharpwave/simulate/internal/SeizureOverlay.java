package dev.sharpwave.simulate.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds seizures, all from one focus, to a subject whose signal is otherwise unchanged. */
public final class SeizureOverlay {
  /** Keeps these draws apart from those of the subject, who has the same seed. */
  private static final long SEED_SALT = 0x5E12_0BE5_1C7AL;

  private static final int FOCUS_CHANNELS = 3;

  private final Subject subject;
  private final List<PlantedEvent> planned;
  private final List<Seizure> seizures = new ArrayList<>();
  private long position;

  /** Draws a seizure for the time of each planned event. */
  public SeizureOverlay(Subject subject, long seed, List<PlantedEvent> planned) {
    this.subject = subject;
    this.planned = List.copyOf(planned);
    RandomDraws draws = new RandomDraws(seed ^ SEED_SALT);
    List<Contact> contacts = subject.contacts();
    Contact focus = contacts.get((int) draws.between(0, contacts.size()));
    List<Integer> nearestFirst =
        IntStream.range(0, contacts.size())
            .boxed()
            .sorted(Comparator.comparingDouble(c -> distance(contacts.get(c), focus)))
            .toList();
    for (PlantedEvent event : planned) {
      RandomDraws own = draws.fork();
      seizures.add(
          new Seizure(
              event.onsetSeconds(),
              event.durationSeconds(),
              subject.signal().sampleRateHz(),
              recruits(contacts, nearestFirst, own.fork()),
              own));
    }
  }

  /** Writes the next frames, interleaved. */
  public void read(float[] samples, int frames) {
    subject.read(samples, frames);
    for (Seizure seizure : seizures) {
      seizure.add(samples, subject.signal().channelCount(), position, frames);
    }
    position += frames;
  }

  /** The seizures and the subject's own events that have begun so far, by onset. */
  public Stream<PlantedEvent> planted() {
    double rateHz = subject.signal().sampleRateHz();
    return Stream.concat(
            planned.stream().filter(event -> event.onsetSeconds() * rateHz < position),
            subject.planted().stream())
        .sorted(Comparator.comparingDouble(PlantedEvent::onsetSeconds));
  }

  private static List<Seizure.Recruit> recruits(
      List<Contact> contacts, List<Integer> nearestFirst, RandomDraws draws) {
    int count = (int) Math.ceil(contacts.size() * draws.between(0.6, 0.9));
    int atOnce = Math.min(FOCUS_CHANNELS, (count + 1) / 2);
    double overBackground = draws.between(4.5, 7);
    double spreadShare = draws.between(0.25, 0.45);
    List<Seizure.Recruit> recruits = new ArrayList<>();
    for (int rank = 0; rank < count; rank++) {
      int channel = nearestFirst.get(rank);
      double far = (double) rank / count;
      double size = overBackground * (1 - 0.5 * far) * draws.logUniform(0.8, 1.25);
      recruits.add(
          new Seizure.Recruit(
              channel,
              rank < atOnce ? 0 : spreadShare * far,
              size * contacts.get(channel).backgroundUv(),
              -0.3 * far + draws.between(-0.08, 0.08)));
    }
    return recruits;
  }

  private static double distance(Contact a, Contact b) {
    return StrictMath.hypot(a.x() - b.x(), a.y() - b.y());
  }
}
