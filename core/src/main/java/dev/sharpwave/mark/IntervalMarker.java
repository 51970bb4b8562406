package dev.sharpwave.mark;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.io.Recording;
import dev.sharpwave.mark.internal.Intervals;
import dev.sharpwave.mark.internal.MarkerModel;
import dev.sharpwave.mark.internal.Profile;
import dev.sharpwave.mark.internal.Survey;
import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Montage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Scores each interval of a scalp recording against the rest of it. That looks ahead, so it is for
 * files only. Immutable: any number of threads may share one.
 *
 * <p>A channel is left out of each second whose 4 s window holds a gap, a NaN or a value that has
 * stood for 0.5 s. A second is unusable if under 90% of the recording's usual working channels are
 * left. An interval is not judged if under 75% of it is usable.
 */
public final class IntervalMarker {
  private final MarkerModel model;
  private final int intervalSeconds;
  private final Montage montage;
  private final boolean clean;

  private IntervalMarker(MarkerModel model, int intervalSeconds, Montage montage, boolean clean) {
    this.clean = clean;
    this.model = model;
    this.intervalSeconds = intervalSeconds;
    this.montage = montage;
  }

  /** The built-in model, intervals of 60 s, and the channels as recorded. */
  public static IntervalMarker defaults() {
    return new IntervalMarker(
        MarkerModel.of(MarkerModel.shipped(Preset.DEFAULT)),
        Intervals.DEFAULT_SECONDS,
        Montage.AS_RECORDED,
        false);
  }

  /**
   * A marker with another model.
   *
   * @throws IllegalArgumentException if the model was not made for marking
   */
  public IntervalMarker withModel(Model model) {
    return new IntervalMarker(MarkerModel.of(model), intervalSeconds, montage, clean);
  }

  /** A marker with a preset's built-in model. That of the paper uses only its six features. */
  public IntervalMarker withPreset(Preset preset) {
    return withModel(MarkerModel.shipped(Objects.requireNonNull(preset, "preset")));
  }

  /**
   * A marker with intervals of another length.
   *
   * @throws IllegalArgumentException unless it is from 10 to 600
   */
  public IntervalMarker withIntervalSeconds(int seconds) {
    return new IntervalMarker(model, Intervals.checkLength(seconds), montage, clean);
  }

  /** A marker that derives its channels by a montage. */
  public IntervalMarker withMontage(Montage montage) {
    return new IntervalMarker(
        model, intervalSeconds, Objects.requireNonNull(montage, "montage"), clean);
  }

  /**
   * A marker that removes blinks and heartbeat by ICA, or does not, as by default. The first two
   * minutes calibrate it, and are themselves left as they are.
   */
  public IntervalMarker withArtifactRemoval(boolean clean) {
    return new IntervalMarker(model, intervalSeconds, montage, clean);
  }

  /**
   * Reads a newly opened recording to its end, on this thread, and leaves it open.
   *
   * @throws IllegalArgumentException naming the cause, if the recording is too short to judge, has
   *     too little usable signal, has no EEG, or is sampled below 100 Hz
   */
  public Marking mark(Recording recording) throws IOException {
    Survey survey = Survey.of(recording, montage, clean, model.needsRhythm());
    var grid = new Intervals(survey.spectrogram(), intervalSeconds);
    Map<Integer, Profile> judged = new HashMap<>();
    grid.profiles().forEach(profile -> judged.put(profile.onsetSeconds(), profile));
    List<Interval> intervals = new ArrayList<>();
    for (int i = 0; i < grid.count(); i++) {
      Profile profile = judged.get(grid.onsetSeconds(i));
      intervals.add(
          new Interval(
              grid.onsetSeconds(i),
              grid.endSeconds(i),
              profile == null ? Double.NaN : model.score(profile),
              profile == null ? Double.NaN : profile.meanDb()));
    }
    return new Marking(intervals, survey.warnings());
  }
}
