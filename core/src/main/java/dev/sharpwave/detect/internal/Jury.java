package dev.sharpwave.detect.internal;

import java.util.List;

/** Supplies each scanner with judges of its own, so that scanners can run on different threads. */
@FunctionalInterface
public interface Jury {
  /** A judge of feature vectors that have these names. */
  Judge judge(Question question, List<String> featureNames);
}
