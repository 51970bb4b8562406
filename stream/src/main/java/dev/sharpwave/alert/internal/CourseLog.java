package dev.sharpwave.alert.internal;

/** Keeps for a later run whether a seizure is under way. Acknowledged alerts do not tell that. */
public interface CourseLog {
  /** A seizure has been found, or found again. Its onset is negative if it was before this run. */
  default void underWay(double onsetSeconds, double lastedSeconds) {}

  default void over() {}
}
