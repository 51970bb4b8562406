package dev.sharpwave.clean.internal;

/** One component: how it is read from the channels, and how much of it each of them holds. */
final class Artifact {
  final String name;
  final double[] weightsPerUv;
  final double[] patternUv;

  Artifact(String name, double[] weightsPerUv, double[] patternUv) {
    this.name = name;
    this.weightsPerUv = weightsPerUv;
    this.patternUv = patternUv;
  }
}
