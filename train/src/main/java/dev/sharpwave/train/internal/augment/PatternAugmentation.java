package dev.sharpwave.train.internal.augment;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.simulate.internal.RandomDraws;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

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

  /** So many variants follow the patient's own background, as one that has faded in does. */
  private static final int RISES = 8;

  /** These are the most like a pattern that has risen, and make up two thirds of all. */
  private static final List<Mishap> HARDEST =
      List.of(Mishap.PATTING, Mishap.PLUGGING_IN, Mishap.GAIN, Mishap.SLOW_WAVE_SLEEP);

  private static final List<Mishap> MISHAPS = List.of(Mishap.values());

  private final List<MarkedFile> files;

  /** For the clips of these recordings, whose marks of the type "pattern" name what they show. */
  public PatternAugmentation(List<MarkedFile> files) {
    this.files = files;
  }

  /** What a clip shows, or nothing if it is no such clip. */
  public static String patternOf(MarkedFile file) {
    return file.marks().stream()
        .filter(mark -> mark.trialType().equals("pattern"))
        .map(mark -> mark.subtype().orElse(""))
        .collect(Collectors.joining());
  }

  @Override
  public void vary(List<Clip> clips, int index, Consumer<Clip> out) {
    Clip whole = clips.get(index);
    RandomDraws draws = new RandomDraws(index);

    String pattern = patternOf(files.get(index));
    if (pattern.matches("SZ|NCSE|seizure=\\d+")) {
      addStretched(whole, true, STRETCHES, draws, out);
    } else if (!pattern.isEmpty()) {
      // What some experts took for a seizure and others did not teaches nothing.
      addStretched(whole, false, pattern.contains("seizure") ? 0 : STRETCHES / 2, draws, out);
    } else if (whole.seizures().isEmpty()) {
      addBackground(whole, 1, draws, out);
    } else {
      TrueEvent seizure = whole.seizures().get(0);
      double onset = seizure.fromSeconds();
      double end = Math.min(whole.seconds(), seizure.toSeconds());
      Clip grown = whole.between(Math.min(end, onset + GROWN_SECONDS), end);
      addStretched(grown, true, STRETCHES, draws, out);
      out.accept(
          whole
              .between(0, Math.min(end, onset + SECONDS))
              .variant("seizure", onset + SETTLED_SECONDS));
      Clip quiet = whole.between(0, Math.max(0, onset - SeizureAugmentation.UNCLEAR_SECONDS));
      addBackground(quiet, 3, draws, out);
      for (int i = 0;
          i < RISES && Math.min(quiet.seconds(), grown.seconds()) >= SHORTEST_SECONDS;
          i++) {
        Clip risen = stretched(quiet, draws).between(0, LEAD_SECONDS).then(stretched(grown, draws));
        out.accept(varied(risen, true, draws).variant("risen", LEAD_SECONDS + 2 * SETTLED_SECONDS));
      }
    }
  }

  private static void addStretched(
      Clip source, boolean seizure, int count, RandomDraws draws, Consumer<Clip> out) {
    for (int i = 0; i < count && source.seconds() >= SHORTEST_SECONDS; i++) {
      out.accept(
          varied(stretched(source, draws), seizure, draws).variant("stretched", SETTLED_SECONDS));
    }
  }

  private static Clip varied(Clip source, boolean seizure, RandomDraws draws) {
    Clip clip =
        SeizureAugmentation.someChannels(source, draws).atTempo(draws.logUniform(0.85, 1.2));
    var whole = new TrueEvent(EventKind.SEIZURE, Scorer.ALL_CHANNELS, 0, clip.seconds(), 0, 0);
    return new Clip(
        clip.person(), clip.signal(), clip.samples(), seizure ? List.of(whole) : List.of());
  }

  private static void addBackground(Clip quiet, int weight, RandomDraws draws, Consumer<Clip> out) {
    if (quiet.seconds() < SHORTEST_SECONDS) {
      return;
    }
    out.accept(quiet);
    addStretched(quiet, false, 2 * weight - 1, draws, out);
    for (int i = 0; i < 6 * weight; i++) {
      Clip clip = SeizureAugmentation.someChannels(stretched(quiet, draws), draws);
      Mishap mishap =
          i % 6 < HARDEST.size()
              ? HARDEST.get(i % 6)
              : MISHAPS.get((int) draws.between(0, MISHAPS.size()));
      double from =
          mishap == Mishap.PLUGGING_IN || mishap == Mishap.GAIN || draws.chance(0.6)
              ? LEAD_SECONDS
              : 0;
      out.accept(mishap.layOver(clip, from, clip.seconds(), draws).variant(mishap.name(), 0));
    }
    Clip swayed = stretched(quiet, draws);
    double swayFrom = draws.chance(0.5) ? 0 : LEAD_SECONDS;
    out.accept(
        Mishap.SWAYING.layOver(swayed, swayFrom, SECONDS, draws).variant(Mishap.SWAYING.name(), 0));
    for (int i = 0; i <= weight + 1; i++) {
      Clip clip =
          SeizureAugmentation.someChannels(stretched(quiet, draws), draws)
              .between(0, SYNTHETIC_SECONDS);
      out.accept(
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
