package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.detect.EventKind;
import java.util.Locale;

/** What a classifier is asked. A model holds one classifier for each question that it answers. */
public enum ClassifierRole {
  /** Is this peak a spike? */
  SPIKE,
  /** Is this summit of the time-frequency map an HFO? */
  HFO,
  /** Is this rise the beginning of an HFO? */
  HFO_ONSET,

  /** Is a seizure under way at the end of this epoch? */
  SEIZURE;

  /** The class whose share of the vote says yes. */
  public static final String YES = "event";

  /** The other class. */
  public static final String NO = "background";

  /** The question whose answer makes an event of this kind. */
  static ClassifierRole confirming(EventKind kind) {
    return switch (kind) {
      case SPIKE -> SPIKE;
      case HFO -> HFO;
      case SEIZURE -> SEIZURE;
    };
  }

  /** The kind of event that it is about. */
  public EventKind kind() {
    return switch (this) {
      case SPIKE -> EventKind.SPIKE;
      case HFO, HFO_ONSET -> EventKind.HFO;
      case SEIZURE -> EventKind.SEIZURE;
    };
  }

  /** The name of the question's classifier in a model. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The model setting that holds the vote from which the answer is yes. */
  public String thresholdKey() {
    return key() + ".threshold";
  }
}
