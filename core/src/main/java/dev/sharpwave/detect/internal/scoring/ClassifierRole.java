package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.detect.EventKind;

/** What a classifier is asked. A model holds one classifier for each role that it can fill. */
public record ClassifierRole(EventKind kind, Question question) {
  /** What it is asked, with the ending of its name in a model. */
  public enum Question {
    /** Is this one channel's candidate an event? */
    CONFIRMING(""),
    /** Is an event beginning? */
    EARLY("_onset"),
    /** Going by all channels, is this event a discharge and no artifact? */
    REVIEW("_review");

    private final String ending;

    Question(String ending) {
      this.ending = ending;
    }
  }

  /** The class whose share of the vote says yes. */
  public static final String YES = "event";

  /** The other class. */
  public static final String NO = "background";

  /** The role whose answer makes an event of this kind. */
  public static ClassifierRole confirming(EventKind kind) {
    return new ClassifierRole(kind, Question.CONFIRMING);
  }

  /** The role whose answer sends a provisional notice. */
  public static ClassifierRole early(EventKind kind) {
    return new ClassifierRole(kind, Question.EARLY);
  }

  /** The role whose answer, if it is no, marks a discharge as a likely artifact. */
  public static ClassifierRole review(EventKind kind) {
    return new ClassifierRole(kind, Question.REVIEW);
  }

  public boolean isEarly() {
    return question == Question.EARLY;
  }

  /** The name of its classifier in a model. */
  public String key() {
    return kind.label() + question.ending;
  }

  /** The name of its classifier's correction from one adaptation, numbered from 1. */
  public String adaptationKey(int number) {
    return key() + "_adapted_" + number;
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
