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
    REVIEW("_review"),
    /** Is this pattern, which may have been there from the start, an event? */
    LASTING("_lasting"),
    /** By its cheap features, might this candidate be an event? */
    SCREEN("_screen"),
    /** And might one be beginning? */
    EARLY_SCREEN("_onset_screen");

    private final String ending;

    Question(String ending) {
      this.ending = ending;
    }
  }

  /** The class whose share of the vote says yes. */
  public static final String YES = "event";

  /** The other class. */
  public static final String NO = "background";

  private static final String ADAPTED = "_adapted_";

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

  /** The role whose answer makes an event of a pattern that lasts. */
  public static ClassifierRole lasting(EventKind kind) {
    return new ClassifierRole(kind, Question.LASTING);
  }

  public boolean isEarly() {
    return question == Question.EARLY || question == Question.EARLY_SCREEN;
  }

  public boolean isScreen() {
    return question == Question.SCREEN || question == Question.EARLY_SCREEN;
  }

  /** The role that drops hopeless candidates before this one, which confirms or is early. */
  public ClassifierRole screen() {
    return new ClassifierRole(kind, isEarly() ? Question.EARLY_SCREEN : Question.SCREEN);
  }

  /** The name of its classifier in a model. */
  public String key() {
    return kind.label() + question.ending;
  }

  /** The name of its classifier's correction from one adaptation, numbered from 1. */
  public String adaptationKey(int number) {
    return key() + ADAPTED + number;
  }

  /** Whether a name in a model is that of its classifier, or of a correction to that. */
  public boolean isFilledBy(String key) {
    return key.equals(key()) || key.startsWith(key() + ADAPTED);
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
