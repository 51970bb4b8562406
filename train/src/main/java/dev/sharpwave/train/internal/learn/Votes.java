package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.Classifier;
import java.util.List;

/** Turns shares, and several classifiers' answers, into one class. A tie goes to the first. */
public final class Votes {
  private Votes() {}

  /** A classifier's answer for each row. */
  public static int[] of(Classifier classifier, FeatureTable table) {
    int[] answers = new int[table.size()];
    float[] shares = new float[table.classNames().size()];
    for (int r = 0; r < answers.length; r++) {
      classifier.predict(table.rows()[r], shares);
      answers[r] = top(shares);
    }
    return answers;
  }

  /** For each row, the answer that most voters gave. */
  public static int[] majority(List<int[]> voters, int classes) {
    int[] answers = new int[voters.get(0).length];
    for (int r = 0; r < answers.length; r++) {
      float[] votes = new float[classes];
      for (int[] voter : voters) {
        votes[voter[r]]++;
      }
      answers[r] = top(votes);
    }
    return answers;
  }

  /** The class with the greatest share. */
  public static int top(float[] shares) {
    int top = 0;
    for (int k = 1; k < shares.length; k++) {
      top = shares[k] > shares[top] ? k : top;
    }
    return top;
  }
}
