package dev.sharpwave.clean.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;

/**
 * Splits a stretch of EEG into components, and keeps those that are to be subtracted.
 *
 * <p>It finds up to 32 components in up to 64 EEG channels, or fewer if the montage's rank is lower
 * or the stretch is short. Each rejected component is then regressed on every EEG channel.
 */
final class ArtifactFit {
  private static final int MOST_INPUTS = 64;
  private static final int MOST_COMPONENTS = 32;

  /** With fewer, a component holds too much of the brain's signal. */
  private static final int LEAST_COMPONENTS = 4;

  private static final int ROWS_PER_WEIGHT = 20;

  private ArtifactFit() {}

  static ArtifactMatrix of(PreparedCalibration stretch, List<String> labels) {
    if (stretch.seconds() < PreparedCalibration.LEAST_SECONDS) {
      return ArtifactMatrix.none(
          ("the calibration holds " + (int) stretch.seconds() + " s of usable signal, ")
              + ("and " + (int) PreparedCalibration.LEAST_SECONDS + " s are needed"));
    }
    int[] inputs = inputs(stretch);
    float[][] traces = Arrays.stream(inputs).mapToObj(stretch::trace).toArray(float[][]::new);
    int most = (int) Math.min(MOST_COMPONENTS, Math.sqrt((double) stretch.rows / ROWS_PER_WEIGHT));
    double[][] unmixing;
    try {
      unmixing = inputs.length == 0 ? new double[0][] : FastIca.unmix(traces, most);
    } catch (MathIllegalStateException e) {
      return ArtifactMatrix.none("the channels could not be separated: " + e.getMessage());
    }
    if (unmixing.length < LEAST_COMPONENTS) {
      return ArtifactMatrix.none(
          "there are fewer than " + LEAST_COMPONENTS + " independent, working EEG channels");
    }
    var blinks = new BlinkCheck(stretch);
    var heart = new HeartbeatCheck(stretch);
    List<Artifact> artifacts = new ArrayList<>();
    for (double[] weights : unmixing) {
      float[] source = Traces.mix(weights, traces);
      double[] patternUv = patternUv(stretch, source);
      name("blinks", blinks.witness(source, patternUv), labels)
          .or(() -> name("heartbeat", heart.witness(source), labels))
          .ifPresent(
              name ->
                  artifacts.add(new Artifact(name, perUv(stretch, inputs, weights), patternUv)));
    }
    return artifacts.isEmpty()
        ? ArtifactMatrix.none(
            "none of " + unmixing.length + " components is clearly blinks or heartbeat")
        : ArtifactMatrix.of(artifacts, unmixing.length, stretch.levelUv, stretch.reachUv);
  }

  private static Optional<String> name(String kind, OptionalInt witness, List<String> labels) {
    return witness.stream().mapToObj(c -> kind + " as on " + labels.get(c)).findFirst();
  }

  /** Frontal channels, then an even choice of the rest. All EEG is cleaned, chosen or not. */
  private static int[] inputs(PreparedCalibration stretch) {
    int[] frontal = stretch.channels(role -> role == ChannelUse.FRONTAL);
    int[] rest = stretch.channels(role -> role == ChannelUse.EEG);
    int fromFront = Math.min(frontal.length, MOST_INPUTS / 2);
    int fromRest = Math.min(rest.length, MOST_INPUTS - fromFront);
    return IntStream.concat(
            Arrays.stream(frontal, 0, fromFront),
            IntStream.range(0, fromRest).map(i -> rest[i * rest.length / fromRest]))
        .toArray();
  }

  /** How much of a source of unit power each EEG channel holds. */
  private static double[] patternUv(PreparedCalibration stretch, float[] source) {
    double[] patternUv = new double[stretch.rmsUv.length];
    for (int c : stretch.channels(ChannelUse::isEeg)) {
      patternUv[c] = stretch.rmsUv[c] * Traces.meanProduct(stretch.trace(c), source);
    }
    return patternUv;
  }

  private static double[] perUv(PreparedCalibration stretch, int[] inputs, double[] weights) {
    double[] perUv = new double[stretch.rmsUv.length];
    for (int i = 0; i < inputs.length; i++) {
      perUv[inputs[i]] = weights[i] / stretch.rmsUv[inputs[i]];
    }
    return perUv;
  }
}
