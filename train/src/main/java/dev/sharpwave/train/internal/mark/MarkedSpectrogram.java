package dev.sharpwave.train.internal.mark;

import dev.sharpwave.io.Mark;
import dev.sharpwave.mark.internal.Profile;
import dev.sharpwave.mark.internal.Spectrogram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A spectrogram and its seizures: a recording, or one spliced from recordings. */
record MarkedSpectrogram(String name, Spectrogram spectrogram, List<Span> seizures) {
  /** Takes the rows that say seizure, joining those that overlap, as rows for each channel do. */
  static MarkedSpectrogram of(String name, Spectrogram spectrogram, List<Mark> marks) {
    List<Span> seizures = new ArrayList<>();
    for (Mark mark :
        marks.stream().sorted(Comparator.comparingDouble(Mark::onsetSeconds)).toList()) {
      if (!mark.trialType().equals("seizure")) {
        continue;
      }
      int onset = (int) Math.max(0, mark.onsetSeconds());
      int end =
          (int)
              Math.min(
                  spectrogram.seconds(), Math.ceil(mark.onsetSeconds() + mark.durationSeconds()));
      if (end <= onset) {
        throw new IllegalArgumentException(
            name + ": the " + mark + " covers no second of the recording");
      }
      if (!seizures.isEmpty() && onset < seizures.get(seizures.size() - 1).endSeconds()) {
        Span earlier = seizures.remove(seizures.size() - 1);
        onset = earlier.onsetSeconds();
        end = Math.max(end, earlier.endSeconds());
      }
      seizures.add(new Span(onset, end));
    }
    return new MarkedSpectrogram(name, spectrogram, List.copyOf(seizures));
  }

  boolean isBackground(Profile interval) {
    return seizures.stream().allMatch(seizure -> seizure.overlapSeconds(interval) == 0);
  }
}
