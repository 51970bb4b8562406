package dev.sharpwave.detect.internal.scoring;

import java.util.List;

/** Supplies each scanner with judges of its own, so that scanners can run on different threads. */
@FunctionalInterface
public interface ScorerFactory {
  /** A judge of feature vectors that have these names. */
  Scorer judge(ClassifierRole question, List<String> featureNames);
}
