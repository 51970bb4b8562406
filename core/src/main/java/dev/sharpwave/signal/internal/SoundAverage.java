package dev.sharpwave.signal.internal;

import static dev.sharpwave.signal.internal.Derivation.LARGEST_UV;

import java.util.Arrays;

/**
 * The average montage over those contacts that are sound. Contacts differ in their offsets, so the
 * mean would jump whenever one left or came back; it is shifted so that it does not. For one
 * thread.
 */
public final class SoundAverage {
  private final int[] contacts;
  private final boolean[] counted;
  private final int[] members;
  private int memberCount;
  private double shift;

  /** At first every channel of an average montage counts. */
  public SoundAverage(Derivation derivation) {
    contacts = new int[derivation.output().channelCount()];
    Arrays.setAll(contacts, channel -> derivation.contactsOf(channel)[0]);
    counted = new boolean[contacts.length];
    Arrays.fill(counted, true);
    members = contacts.clone();
    memberCount = members.length;
  }

  /**
   * Derives the recorded frame {@code now}, which follows {@code before}, into {@code out} from
   * {@code to} on. A contact with an invalid sample stops counting at once.
   */
  public void apply(float[] now, float[] before, float[] out, int to) {
    double mean = mean(now);
    if (Double.isNaN(mean)) {
      for (int channel = 0; channel < contacts.length; channel++) {
        if (!isValid(now[contacts[channel]])) {
          count(channel, false, before);
        }
      }
      mean = mean(now);
    }
    double reference = mean + shift;
    for (int channel = 0; channel < contacts.length; channel++) {
      out[to + channel] = (float) (now[contacts[channel]] - reference);
    }
  }

  /** Says whether a channel counts after the recorded frame {@code last}, the last one derived. */
  public void count(int channel, boolean counts, float[] last) {
    if (counted[channel] != counts && (!counts || isValid(last[contacts[channel]]))) {
      shift += mean(last);
      counted[channel] = counts;
      listMembers();
      shift -= mean(last);
    }
  }

  private void listMembers() {
    memberCount = 0;
    for (int channel = 0; channel < contacts.length; channel++) {
      if (counted[channel]) {
        members[memberCount++] = contacts[channel];
      }
    }
  }

  /** NaN if a contact that counts is invalid. */
  private double mean(float[] frame) {
    double sum = 0;
    int i = 0;
    // Four at a time, since one running sum would wait for each addition.
    for (; i < memberCount - 3; i += 4) {
      float a = frame[members[i]];
      float b = frame[members[i + 1]];
      float c = frame[members[i + 2]];
      float d = frame[members[i + 3]];
      if (!(isValid(a) && isValid(b) && isValid(c) && isValid(d))) {
        return Double.NaN;
      }
      sum += ((double) a + b) + ((double) c + d);
    }
    for (; i < memberCount; i++) {
      sum += isValid(frame[members[i]]) ? frame[members[i]] : Double.NaN;
    }
    return memberCount == 0 ? 0 : sum / memberCount;
  }

  private static boolean isValid(float sample) {
    return Math.abs(sample) <= LARGEST_UV;
  }
}
