package dev.sharpwave.train.internal.augment;

import dev.sharpwave.simulate.internal.RandomDraws;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Varies scalp recordings until neither the time, the gain, the number of channels nor a mere
 * change of the background gives a seizure away, and lays every kind of mishap over them.
 */
public final class SeizureAugmentation implements Augmentation {
  /** Long seizures would outweigh the onsets of all the others. */
  private static final double SEIZURE_SECONDS = 45;

  /** Patients' own background is the hardest and the rarest, so it gets more mishaps. */
  private static final int MISHAPS_ON_PATIENTS = 32;

  private static final int MISHAPS_ON_OTHERS = 6;

  /** Long enough for the background to follow a lasting change, as it does in a long seizure. */
  private static final double MISHAP_SECONDS = 60;

  private static final List<Mishap> MISHAPS = List.of(Mishap.values());

  /** These are the most like a seizure, and make up half of all. */
  private static final List<Mishap> HARDEST =
      List.of(
          Mishap.GAIN,
          Mishap.GAIN,
          Mishap.GAIN,
          Mishap.PATTING,
          Mishap.PATTING,
          Mishap.SWAYING,
          Mishap.PLUGGING_IN,
          Mishap.PLUGGING_IN,
          Mishap.FALLING_ASLEEP,
          Mishap.AROUSAL);

  private static final double[] TEMPOS = {0.8, 0.9, 1.12, 1.25};

  /** So many more variants of each seizure have another size, spectrum and pace. */
  private static final int RESHAPED_SEIZURES = 4;

  /** A seizure often shows before its marked onset, and that must not be taught as background. */
  static final double UNCLEAR_SECONDS = 12;

  private static final double SHORTEST_SECONDS = 25;

  /** Each piece of a long background gets its own mishaps. */
  private static final double LONGEST_SECONDS = 1200;

  @Override
  public void vary(List<Clip> clips, int index, Consumer<Clip> out) {
    Clip whole = clips.get(index);
    List<Clip> backgrounds = vary(whole, index, out);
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
                  out.accept(start.then(backgrounds.get(0).between(0, 35)).variant("splice", 34)));
    }
  }

  /** Gives the variants of one clip by itself, and returns its stretches of background. */
  public static List<Clip> vary(Clip whole, long seed, Consumer<Clip> out) {
    RandomDraws draws = new RandomDraws(seed);
    List<Clip> backgrounds = new ArrayList<>();
    double from = 0;
    for (TrueEvent seizure : whole.seizures()) {
      if (seizure.fromSeconds() - from > SHORTEST_SECONDS) {
        double to = Math.min(seizure.toSeconds(), seizure.fromSeconds() + SEIZURE_SECONDS);
        addSeizureVariants(whole.between(from, to), draws, out);
      }
      if (seizure.fromSeconds() - UNCLEAR_SECONDS - from > SHORTEST_SECONDS) {
        backgrounds.add(whole.between(from, seizure.fromSeconds() - UNCLEAR_SECONDS));
      }
      from = seizure.toSeconds() + TrueEvent.AFTER_SEIZURE_SECONDS;
    }
    for (; whole.seconds() - from > SHORTEST_SECONDS; from += LONGEST_SECONDS) {
      backgrounds.add(whole.between(from, from + LONGEST_SECONDS));
    }
    for (Clip quiet : backgrounds) {
      out.accept(quiet);
      addBackgroundVariants(quiet, !whole.seizures().isEmpty(), draws, out);
    }
    return backgrounds;
  }

  private static void addSeizureVariants(Clip clip, RandomDraws draws, Consumer<Clip> out) {
    double onset = clip.seizures().get(0).fromSeconds();
    out.accept(clip.variant("seizure", onset));
    for (double tempo : TEMPOS) {
      out.accept(
          clip.between(draws.between(0, onset - 22), clip.seconds())
              .atTempo(tempo)
              .variant("seizure", 0));
    }
    for (int i = 0; i < 3; i++) {
      double gain = i == 0 ? draws.logUniform(1.5, 4) : 1 / draws.logUniform(1.5, 5);
      Overlay over =
          new Overlay(clip, Math.max(0, onset - draws.between(6, 35)), clip.seconds(), draws);
      over.change(over.everywhere(), (t, uv) -> gain * uv);
      out.accept(over.result().variant("seizure", 0));
    }
    for (int i = 0; i < RESHAPED_SEIZURES; i++) {
      out.accept(reshaped(clip, onset, draws).variant("seizure", 0));
    }
    double pluggedIn = Math.max(5, onset - draws.between(25, 45));
    out.accept(Mishap.PLUGGING_IN.layOver(clip, pluggedIn, 0, draws).variant("seizure", pluggedIn));
    if (clip.signal().channelCount() == 2) {
      out.accept(clip.only((int) draws.between(0, 2)).variant("seizure", 0));
    }
  }

  /** As another patient might have it: on two pairs, fainter or stronger, and in another band. */
  private static Clip reshaped(Clip clip, double onsetSeconds, RandomDraws draws) {
    Clip few = clip.signal().channelCount() > 4 ? fewPairs(clip, draws) : clip;
    Overlay seizure = new Overlay(few, onsetSeconds - 1, few.seconds(), draws);
    double gain = draws.logUniform(0.6, 1.8);
    DoubleUnaryOperator ramp = seizure.ramp(draws.logUniform(2, 10));
    seizure.change(seizure.everywhere(), (t, uv) -> uv * (1 + (gain - 1) * ramp.applyAsDouble(t)));
    Overlay whole = new Overlay(seizure.result(), 0, few.seconds(), draws);
    double hz = draws.logUniform(2, 20);
    double bandGain = draws.logUniform(0.5, 2);
    whole.boost(hz / 2, hz * 2, t -> bandGain - 1);
    return whole.result().atTempo(draws.logUniform(0.7, 1.4));
  }

  private static void addBackgroundVariants(
      Clip quiet, boolean ofPatient, RandomDraws draws, Consumer<Clip> out) {
    if (quiet.signal().channelCount() > 4) {
      out.accept(fewPairs(quiet, draws));
    }
    out.accept(excerpt(quiet, 100, draws).atTempo(draws.between(0.8, 0.95)));
    Clip longer = quiet.seconds() > 2 * MISHAP_SECONDS ? quiet : quiet.forthAndBack();
    for (int i = 0; i < (ofPatient ? MISHAPS_ON_PATIENTS : MISHAPS_ON_OTHERS); i++) {
      double leadSeconds = draws.between(20, 55);
      Clip clip = someChannels(excerpt(longer, leadSeconds + MISHAP_SECONDS, draws), draws);
      List<Mishap> mishaps = i % 2 == 0 ? HARDEST : MISHAPS;
      Mishap mishap = mishaps.get((int) draws.between(0, mishaps.size()));
      double to = draws.chance(0.5) ? clip.seconds() : leadSeconds + draws.between(10, 40);
      out.accept(mishap.layOver(clip, leadSeconds, to, draws).variant(mishap.name(), leadSeconds));
    }
    // With more of these, the trees would learn the simulation at the cost of the patients.
    for (int i = ofPatient ? 3 : 1; i > 0; i--) {
      double leadSeconds = draws.between(20, 55);
      Clip clip = someChannels(excerpt(longer, leadSeconds + draws.between(12, 30), draws), draws);
      out.accept(
          SyntheticSeizure.layOver(clip, leadSeconds, draws)
              .variant("synthetic seizure", leadSeconds));
    }
  }

  static Clip someChannels(Clip clip, RandomDraws draws) {
    return draws.chance(0.3) ? fewPairs(clip, draws) : clip;
  }

  static Clip excerpt(Clip clip, double seconds, RandomDraws draws) {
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
