package dev.sharpwave.train.internal.augment;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the parts of recordings of any length that {@link SeizureAugmentation} is to vary. */
public final class SeizureExcerpts {
  /** The stretch of one of the recordings around a time, which is read only when it is needed. */
  public record Excerpt(int file, double keySeconds) {
    public Clip read(List<MarkedFile> files) {
      double fromSeconds = Math.max(0, keySeconds - LEAD_SECONDS);
      try {
        return Clip.read(files.get(file), fromSeconds, fromSeconds + SECONDS, HIGHEST_RATE_HZ);
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }

  private static final double SECONDS = 150;
  private static final double LEAD_SECONDS = 100;

  /** The features end at 26 Hz. */
  private static final double HIGHEST_RATE_HZ = 256;

  /** Fewer are used again, each time with other mishaps. */
  private static final int FEWEST = 12;

  private static final int MOST = 40;

  private SeizureExcerpts() {}

  /** Those around the seizures, and one from the middle of each recording that has none. */
  public static List<Excerpt> of(List<MarkedFile> files) {
    List<Excerpt> all = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      int before = all.size();
      for (TrueEvent event : TrueEvent.ofMarks(files.get(file))) {
        if (event.kind() == EventKind.SEIZURE) {
          all.add(new Excerpt(file, event.fromSeconds()));
        }
      }
      if (all.size() == before) {
        all.add(new Excerpt(file, files.get(file).seconds() / 2));
      }
    }
    int count = Math.max(FEWEST, Math.min(MOST, all.size()));
    return IntStream.range(0, count).mapToObj(i -> all.get(i * all.size() / count)).toList();
  }
}
