package dev.sharpwave.detect.internal.scoring;

import java.util.List;

/** Supplies each scanner with scorers of its own, so that scanners can run on different threads. */
@FunctionalInterface
public interface ScorerFactory {
  /** A scorer of feature vectors that have these names. */
  Scorer scorer(ClassifierRole role, List<String> featureNames);
}
