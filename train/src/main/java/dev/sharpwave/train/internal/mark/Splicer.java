package dev.sharpwave.train.internal.mark;

import dev.sharpwave.mark.internal.Spectrogram;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Lays each of a patient's seizures at a random place in a long stretch of that patient's
 * background. Clips then tell a model nothing by where their seizure lies, or how much it fills.
 *
 * <p>For training, a stretch is at least 30 minutes long. The paper does no such splicing.
 */
final class Splicer {
  /** Spectra this near a seizure have part of it in their window. */
  private static final int GUARD_SECONDS = 3;

  private static final int SHORTEST_PIECE_SECONDS = 20;
  private static final int LONGEST_PIECE_SECONDS = 600;

  private final List<MarkedSpectrogram> recordings;

  /** For each second of background, the rest of its unbroken run. */
  private final List<List<float[]>> tails = new ArrayList<>();

  Splicer(String patient, List<MarkedSpectrogram> recordings) {
    this.recordings = recordings;
    for (MarkedSpectrogram recording : recordings) {
      List<float[]> run = new ArrayList<>();
      for (int second = 0; second < recording.spectrogram().seconds(); second++) {
        float[] row = recording.spectrogram().rowUv(second);
        if (row != null && !isNearSeizure(recording, second)) {
          run.add(row);
        } else {
          addRun(run);
          run = new ArrayList<>();
        }
      }
      addRun(run);
    }
    if (tails.isEmpty()) {
      throw new IllegalArgumentException(
          "the recordings of %s hold no %s s of usable signal outside seizures"
              .formatted(patient, SHORTEST_PIECE_SECONDS));
    }
  }

  private static boolean isNearSeizure(MarkedSpectrogram recording, int second) {
    return recording.seizures().stream()
        .anyMatch(
            seizure ->
                second >= seizure.onsetSeconds() - GUARD_SECONDS
                    && second < seizure.endSeconds() + GUARD_SECONDS);
  }

  private void addRun(List<float[]> run) {
    for (int from = 0; from + SHORTEST_PIECE_SECONDS <= run.size(); from++) {
      tails.add(run.subList(from, run.size()));
    }
  }

  /** About how much background there is for each stretch to draw on. */
  int backgroundSecondsEach() {
    int seizures = recordings.stream().mapToInt(each -> each.seizures().size()).sum();
    return tails.size() / Math.max(1, seizures);
  }

  /** A stretch for each seizure, or one of background alone if the patient has none. */
  List<MarkedSpectrogram> splice(int backgroundSeconds, Random random) {
    List<MarkedSpectrogram> stretches = new ArrayList<>();
    for (MarkedSpectrogram recording : recordings) {
      for (Span seizure : recording.seizures()) {
        List<float @Nullable []> rows = background(backgroundSeconds, random);
        int onset = random.nextInt(backgroundSeconds + 1);
        for (int second = 0; second < seizure.seconds(); second++) {
          rows.add(onset + second, recording.spectrogram().rowUv(seizure.onsetSeconds() + second));
        }
        stretches.add(
            new MarkedSpectrogram(
                recording.name(),
                new Spectrogram(rows),
                List.of(new Span(onset, onset + seizure.seconds()))));
      }
    }
    if (stretches.isEmpty()) {
      stretches.add(
          new MarkedSpectrogram(
              recordings.get(0).name(),
              new Spectrogram(background(backgroundSeconds, random)),
              List.of()));
    }
    return stretches;
  }

  private List<float @Nullable []> background(int seconds, Random random) {
    List<float @Nullable []> rows = new ArrayList<>();
    while (rows.size() < seconds) {
      List<float[]> tail = tails.get(random.nextInt(tails.size()));
      int wanted = random.nextInt(SHORTEST_PIECE_SECONDS, LONGEST_PIECE_SECONDS + 1);
      rows.addAll(tail.subList(0, Math.min(Math.min(wanted, tail.size()), seconds - rows.size())));
    }
    return rows;
  }
}
