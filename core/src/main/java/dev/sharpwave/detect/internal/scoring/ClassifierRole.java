package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.detect.EventKind;

/**
 * What a classifier is asked. A model holds one classifier for each role that it can fill.
 *
 * @param isEarly whether it is asked if an event is beginning, and not if there was one
 */
public record ClassifierRole(EventKind kind, boolean isEarly) {
  /** The class whose share of the vote says yes. */
  public static final String YES = "event";

  /** The other class. */
  public static final String NO = "background";

  /** The role whose answer makes an event of this kind. */
  public static ClassifierRole confirming(EventKind kind) {
    return new ClassifierRole(kind, false);
  }

  /** The role whose answer sends a provisional notice. */
  public static ClassifierRole early(EventKind kind) {
    return new ClassifierRole(kind, true);
  }

  /** The name of its classifier in a model. */
  public String key() {
    return isEarly ? kind.label() + "_onset" : kind.label();
  }

  /** The model setting that is there if its trees are boosted, and holds their scale. */
  public String marginScaleKey() {
    return key() + ".margin-scale";
  }

  /** The model setting that holds the vote from which the answer is yes. */
  public String thresholdKey() {
    return key() + ".threshold";
  }
}
