package dev.sharpwave.train.internal.augment;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.simulate.internal.RandomDraws;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes patterns that last from the first sample on. Seizures are stretched by joining pieces of
 * them, and so are backgrounds, so that the joints give nothing away.
 */
public final class PatternAugmentation implements Augmentation {
  private static final double SECONDS = 50;

  /** By then the features of a pattern have settled. */
  private static final double SETTLED_SECONDS = 12;

  /** Short, so that simulated seizures do not outweigh the real ones. */
  private static final double SYNTHETIC_SECONDS = 27;

  /** A seizure's first seconds show little. */
  private static final double GROWN_SECONDS = 8;

  /** Some patterns follow so much background, so that a rise proves nothing by itself. */
  private static final double LEAD_SECONDS = 15;

  private static final double SHORTEST_SECONDS = 8;
  private static final int STRETCHES = 6;
  private static final List<Mishap> MISHAPS = List.of(Mishap.values());

  private final List<MarkedFile> files;

  /** For the clips of these recordings, whose marks of the type "pattern" name what they show. */
  public PatternAugmentation(List<MarkedFile> files) {
    this.files = files;
  }

  @Override
  public Stream<Clip> of(List<Clip> clips, int index) {
    Clip whole = clips.get(index);
    RandomDraws draws = new RandomDraws(index);
    List<Clip> all = new ArrayList<>();
    String pattern =
        files.get(index).marks().stream()
            .filter(mark -> mark.trialType().equals("pattern"))
            .map(mark -> mark.subtype().orElse(""))
            .collect(Collectors.joining());
    if (pattern.matches("SZ|NCSE|seizure=\\d+")) {
      addStretched(whole, true, STRETCHES, draws, all);
    } else if (!pattern.isEmpty()) {
      // What some experts took for a seizure and others did not teaches nothing.
      addStretched(whole, false, pattern.contains("seizure") ? 0 : STRETCHES / 2, draws, all);
    } else if (whole.seizures().isEmpty()) {
      addBackground(whole, 1, draws, all);
    } else {
      TrueEvent seizure = whole.seizures().get(0);
      double onset = seizure.fromSeconds();
      double end = Math.min(whole.seconds(), seizure.toSeconds());
      Clip grown = whole.between(Math.min(end, onset + GROWN_SECONDS), end);
      addStretched(grown, true, STRETCHES, draws, all);
      all.add(
          whole
              .between(0, Math.min(end, onset + SECONDS))
              .variant("seizure", onset + SETTLED_SECONDS));
      addBackground(
          whole.between(0, Math.max(0, onset - SeizureAugmentation.UNCLEAR_SECONDS)),
          3,
          draws,
          all);
    }
    return all.stream();
  }

  private static void addStretched(
      Clip source, boolean seizure, int count, RandomDraws draws, List<Clip> all) {
    for (int i = 0; i < count && source.seconds() >= SHORTEST_SECONDS; i++) {
      Clip clip = SeizureAugmentation.someChannels(stretched(source, draws), draws);
      clip = i == 0 ? clip : clip.atTempo(draws.logUniform(0.85, 1.2));
      List<TrueEvent> events =
          seizure
              ? List.of(
                  new TrueEvent(EventKind.SEIZURE, Scorer.ALL_CHANNELS, 0, clip.seconds(), 0, 0))
              : List.of();
      all.add(
          new Clip(clip.person(), clip.signal(), clip.samples(), events)
              .variant("stretched", SETTLED_SECONDS));
    }
  }

  private static void addBackground(Clip quiet, int weight, RandomDraws draws, List<Clip> all) {
    if (quiet.seconds() < SHORTEST_SECONDS) {
      return;
    }
    all.add(quiet);
    addStretched(quiet, false, 2 * weight - 1, draws, all);
    for (int i = 0; i < 4 * weight; i++) {
      Clip clip = SeizureAugmentation.someChannels(stretched(quiet, draws), draws);
      Mishap mishap =
          i % 4 == 0
              ? Mishap.PATTING
              : i % 4 == 1 && weight > 1
                  ? Mishap.PLUGGING_IN
                  : MISHAPS.get((int) draws.between(0, MISHAPS.size()));
      double from = mishap == Mishap.PLUGGING_IN || draws.chance(0.6) ? LEAD_SECONDS : 0;
      all.add(mishap.layOver(clip, from, clip.seconds(), draws).variant(mishap.name(), 0));
    }
    Clip swayed = stretched(quiet, draws);
    double swayFrom = draws.chance(0.5) ? 0 : LEAD_SECONDS;
    all.add(
        Mishap.SWAYING.layOver(swayed, swayFrom, SECONDS, draws).variant(Mishap.SWAYING.name(), 0));
    for (int i = 0; i <= weight + 1; i++) {
      Clip clip =
          SeizureAugmentation.someChannels(stretched(quiet, draws), draws)
              .between(0, SYNTHETIC_SECONDS);
      all.add(
          SyntheticSeizure.layOver(clip, 0, i == 0 ? 0.4 : 1, draws)
              .variant("synthetic seizure", SETTLED_SECONDS));
    }
  }

  private static Clip stretched(Clip source, RandomDraws draws) {
    Clip joined = SeizureAugmentation.excerpt(source, draws.between(8, 25), draws);
    while (joined.seconds() < SECONDS) {
      joined = joined.then(SeizureAugmentation.excerpt(source, draws.between(8, 25), draws));
    }
    return joined.between(0, SECONDS);
  }
}
