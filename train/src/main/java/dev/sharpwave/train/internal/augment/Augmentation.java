package dev.sharpwave.train.internal.augment;

import java.util.List;
import java.util.stream.Stream;

/** Makes variants of a recording, so that a model learns what stays the same in all of them. */
@FunctionalInterface
public interface Augmentation {
  /** The variants of one of the clips, which are the same on every run. */
  Stream<Clip> of(List<Clip> clips, int index);
}
