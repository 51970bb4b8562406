package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.signal.Montage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For scalp clips in which a seizure follows a minute of background, often after a cut. They are
 * varied until neither the time nor a mere change of the background gives it away.
 */
public final class SeizureAugmentation implements Augmentation {
  private static final String ALL = ".*";
  private static final String CENTRAL = ".*[CP][34]";

  /** Long seizures would outweigh the onsets of all the others. */
  private static final double SEIZURE_SECONDS = 35;

  @Override
  public Stream<Clip> of(List<Clip> clips, int index) {
    Clip whole = clips.get(index);
    List<Clip> all = new ArrayList<>();
    excerpts(whole).forEach(excerpt -> all.addAll(variants(excerpt)));
    Clip quiet = beforeSeizures(whole);
    // Alpha comes when the eyes close, and muscle when the jaw does.
    all.add(quiet.waxing(7.5, 12, 3.5, index));
    all.add(quiet.waxing(18, 70, 5, index + 1000L));
    if (whole.events().isEmpty()) {
      all.add(quiet.waxing(5, 25, 2.2, index + 2000L).atTempo(0.9));
      all.add(quiet.waxing(8, 11, 4, index + 3000L).atTempo(0.85));
    }
    IntStream.range(1, clips.size())
        .mapToObj(step -> clips.get((index + step) % clips.size()))
        .filter(
            other -> other.person().equals(whole.person()) && other.signal().equals(whole.signal()))
        .findFirst()
        .ifPresent(
            other -> all.add(beforeSeizures(other).between(0, 60).then(quiet.between(0, 60))));
    return all.stream();
  }

  /** The beginning of each seizure, with the background since the one before. */
  private static List<Clip> excerpts(Clip whole) {
    List<Clip> excerpts = new ArrayList<>();
    double from = 0;
    for (TrueEvent seizure : whole.seizures()) {
      if (from < seizure.fromSeconds()) {
        excerpts.add(
            whole.between(
                from, Math.min(seizure.toSeconds(), seizure.fromSeconds() + SEIZURE_SECONDS)));
      }
      from = seizure.toSeconds() + Labeller.AFTER_SEIZURE_SECONDS;
    }
    if (from < whole.seconds()) {
      excerpts.add(whole.between(from, whole.seconds()));
    }
    return excerpts;
  }

  private static List<Clip> variants(Clip clip) {
    double cutSeconds = Math.max(0, Math.min(25, firstOnsetSeconds(clip) - 25));
    List<Clip> all =
        new ArrayList<>(
            List.of(
                clip, clip.atTempo(0.8), clip.between(cutSeconds, clip.seconds()).atTempo(1.2)));
    if (clip.signal().channelCount() > 2) {
      all.add(clip.in(Montage.AVERAGE, ALL));
      all.add(clip.in(Montage.LONGITUDINAL, ALL));
      all.add(clip.in(Montage.LONGITUDINAL, CENTRAL));
    }
    return all;
  }

  private static Clip beforeSeizures(Clip clip) {
    return clip.between(0, firstOnsetSeconds(clip) - 2);
  }

  private static double firstOnsetSeconds(Clip clip) {
    return clip.seizures().isEmpty()
        ? Double.POSITIVE_INFINITY
        : clip.seizures().get(0).fromSeconds();
  }
}
