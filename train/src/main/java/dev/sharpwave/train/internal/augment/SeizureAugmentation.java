package dev.sharpwave.train.internal.augment;

import dev.sharpwave.simulate.internal.RandomDraws;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Varies scalp recordings until neither the time, the gain, the number of channels nor a mere
 * change of the background gives a seizure away, and lays every kind of mishap over them.
 */
public final class SeizureAugmentation implements Augmentation {
  /** Long seizures would outweigh the onsets of all the others. */
  private static final double SEIZURE_SECONDS = 45;

  /** Patients' own background is the hardest and the rarest, so it gets more mishaps. */
  private static final int MISHAPS_ON_PATIENTS = 32;

  private static final int MISHAPS_ON_OTHERS = 4;

  /** Long enough for the background to follow a lasting change, as it does in a long seizure. */
  private static final double MISHAP_SECONDS = 60;

  private static final List<Mishap> MISHAPS = List.of(Mishap.values());

  /** These are the most like a seizure, and make up half of all. */
  private static final List<Mishap> HARDEST =
      List.of(Mishap.GAIN, Mishap.GAIN, Mishap.PATTING, Mishap.PATTING, Mishap.PLUGGING_IN);

  private static final double[] TEMPOS = {0.8, 0.9, 1.12, 1.25};

  @Override
  public Stream<Clip> of(List<Clip> clips, int index) {
    Clip whole = clips.get(index);
    RandomDraws draws = new RandomDraws(index);
    List<Clip> all = new ArrayList<>();
    List<Clip> backgrounds = new ArrayList<>();
    double from = 0;
    for (TrueEvent seizure : whole.seizures()) {
      if (seizure.fromSeconds() - from > 25) {
        double to = Math.min(seizure.toSeconds(), seizure.fromSeconds() + SEIZURE_SECONDS);
        addSeizureVariants(whole.between(from, to), draws, all);
        backgrounds.add(whole.between(from, seizure.fromSeconds() - 2));
      }
      from = seizure.toSeconds() + TrueEvent.AFTER_SEIZURE_SECONDS;
    }
    if (whole.seconds() - from > 25) {
      backgrounds.add(whole.between(from, whole.seconds()));
    }
    for (Clip quiet : backgrounds) {
      all.add(quiet);
      addBackgroundVariants(
          quiet, whole.seizures().isEmpty() ? MISHAPS_ON_OTHERS : MISHAPS_ON_PATIENTS, draws, all);
    }
    if (!backgrounds.isEmpty()) {
      IntStream.range(1, clips.size())
          .mapToObj(step -> clips.get((index + step) % clips.size()))
          .filter(
              other ->
                  other.person().equals(whole.person()) && other.signal().equals(whole.signal()))
          .map(other -> other.between(0, 35))
          .filter(start -> start.events().isEmpty())
          .limit(2)
          .forEach(
              start ->
                  all.add(start.then(backgrounds.get(0).between(0, 35)).variant("splice", 34)));
    }
    return all.stream();
  }

  private static void addSeizureVariants(Clip clip, RandomDraws draws, List<Clip> all) {
    double onset = clip.seizures().get(0).fromSeconds();
    all.add(clip.variant("seizure", onset));
    for (double tempo : TEMPOS) {
      all.add(
          clip.between(draws.between(0, onset - 22), clip.seconds())
              .atTempo(tempo)
              .variant("seizure", 0));
    }
    for (int i = 0; i < 3; i++) {
      double gain = i == 0 ? draws.logUniform(1.5, 4) : 1 / draws.logUniform(1.5, 5);
      Overlay over =
          new Overlay(clip, Math.max(0, onset - draws.between(6, 35)), clip.seconds(), draws);
      over.change(over.everywhere(), (t, uv) -> gain * uv);
      all.add(over.result().variant("seizure", 0));
    }
    double pluggedIn = Math.max(5, onset - draws.between(25, 45));
    all.add(Mishap.PLUGGING_IN.layOver(clip, pluggedIn, 0, draws).variant("seizure", pluggedIn));
    if (clip.signal().channelCount() == 2) {
      all.add(clip.only((int) draws.between(0, 2)).variant("seizure", 0));
    }
  }

  private static void addBackgroundVariants(
      Clip quiet, int mishaps, RandomDraws draws, List<Clip> all) {
    if (quiet.signal().channelCount() > 4) {
      all.add(fewPairs(quiet, draws).variant("few channels", 0));
    }
    all.add(excerpt(quiet, 100, draws).atTempo(draws.between(0.8, 0.95)).variant("tempo", 0));
    Clip longer = quiet.seconds() > 2 * MISHAP_SECONDS ? quiet : quiet.forthAndBack();
    for (int i = 0; i <= mishaps; i++) {
      double leadSeconds = draws.between(20, 55);
      Clip clip = excerpt(longer, leadSeconds + (i < mishaps ? MISHAP_SECONDS : 30), draws);
      clip = draws.chance(0.3) ? fewPairs(clip, draws) : clip;
      if (i < mishaps) {
        Mishap mishap =
            i % 2 == 0
                ? HARDEST.get((int) draws.between(0, HARDEST.size()))
                : MISHAPS.get((int) draws.between(0, MISHAPS.size()));
        double to = draws.chance(0.5) ? clip.seconds() : leadSeconds + draws.between(10, 40);
        all.add(mishap.layOver(clip, leadSeconds, to, draws).variant(mishap.name(), leadSeconds));
      } else if (draws.chance(0.7)) {
        all.add(SyntheticSeizure.layOver(clip, leadSeconds, draws).variant("seizure", leadSeconds));
      }
    }
  }

  private static Clip excerpt(Clip clip, double seconds, RandomDraws draws) {
    double from = draws.between(0, Math.max(0, clip.seconds() - seconds));
    return clip.between(from, from + seconds);
  }

  /** Two pairs from opposite parts of the head, or now and then one. */
  private static Clip fewPairs(Clip clip, RandomDraws draws) {
    Clip paired = clip.paired();
    int count = paired.signal().channelCount();
    int first = (int) draws.between(0, count);
    return count == 1 || draws.chance(0.2)
        ? paired.only(first)
        : paired.only(first, (first + count / 2) % count);
  }
}
