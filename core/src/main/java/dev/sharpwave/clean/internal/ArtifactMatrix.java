package dev.sharpwave.clean.internal;

import java.util.List;
import java.util.stream.Collectors;

/** The outcome of a fit: a fixed linear map, kept as the few components it subtracts. Immutable. */
public final class ArtifactMatrix {
  final List<Artifact> artifacts;

  /** Each channel's offset, which takes no part in the map. */
  final double[] levelUv;

  /** How far from its level a channel's sample may lie and still be a measurement. */
  final double[] reachUv;

  private final String summary;

  private ArtifactMatrix(
      List<Artifact> artifacts, double[] levelUv, double[] reachUv, String summary) {
    this.artifacts = List.copyOf(artifacts);
    this.levelUv = levelUv;
    this.reachUv = reachUv;
    this.summary = summary;
  }

  static ArtifactMatrix none(String reason) {
    return new ArtifactMatrix(
        List.of(), new double[0], new double[0], "No artifacts are removed: " + reason + ".");
  }

  static ArtifactMatrix of(
      List<Artifact> artifacts, int components, double[] levelUv, double[] reachUv) {
    String names =
        artifacts.stream()
            .map(artifact -> artifact.name)
            .distinct()
            .sorted()
            .collect(Collectors.joining(", "));
    String summary =
        "Removing " + artifacts.size() + " of " + components + " components: " + names + ".";
    return new ArtifactMatrix(artifacts, levelUv, reachUv, summary);
  }

  /** Whether it leaves the signal untouched. */
  public boolean isIdentity() {
    return artifacts.isEmpty();
  }

  /** What is removed, or why nothing is, as a sentence for a person. */
  public String summary() {
    return summary;
  }
}
