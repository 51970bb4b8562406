package dev.sharpwave.batch.internal;

import dev.sharpwave.classify.ClassifiedSegment;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.classify.internal.RecordingScan;
import dev.sharpwave.classify.internal.SegmentScanner;
import dev.sharpwave.classify.internal.SegmentSettings;
import dev.sharpwave.classify.internal.features.ScalogramFeatures;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.Recording;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import java.io.IOException;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Classifies the segments of a signal with a model.
 *
 * @param stepSeconds how often a segment is classified; empty for one at each HFO
 */
public record RecordingClassifier(SegmentClassifier classifier, OptionalDouble stepSeconds) {
  private static final double LEAST_RATE_HZ = 100;

  /** Whether a model of segments tells subtypes of HFO, and not states. */
  public static boolean isForHfos(Model model) {
    String features = SegmentSettings.of(ModelContents.of(model)).features();
    return ScalogramFeatures.labelled(features).isPresent();
  }

  /** For states the detector only watches the channels' health, so it seeks the cheapest kind. */
  public Detector.Builder chooseKinds(Detector.Builder detector) {
    if (stepSeconds.isEmpty()) {
      return detector.detect(EventKind.SPIKE, EventKind.HFO);
    } else if (detector.signal().sampleRateHz() < LEAST_RATE_HZ) {
      throw new IllegalArgumentException(
          "classify needs a sample rate of at least 100 Hz, to tell good channels from bad ones");
    }
    return detector.detect(EventKind.SEIZURE);
  }

  /** Reads a recording to its end. The detector gives the montage and the choice of channels. */
  public void classify(
      Recording recording,
      Detector.Builder detector,
      Consumer<ClassifiedSegment> segments,
      Consumer<Status> statuses)
      throws IOException {
    var job = new SegmentScanner.Job(classifier, stepSeconds, segments);
    RecordingScan.run(recording, chooseKinds(detector), job, statuses);
  }
}
