package dev.sharpwave.train.internal.augment;

import java.util.List;
import java.util.function.Consumer;

/** Makes variants of a recording, so that a model learns what stays the same in all of them. */
@FunctionalInterface
public interface Augmentation {
  /** Gives the variants of one of the clips, which are the same on every run. */
  void vary(List<Clip> clips, int index, Consumer<Clip> out);
}
