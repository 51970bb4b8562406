package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.dsp.internal.Quantiles;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.signal.internal.SoundAverage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Derives a montage while watching the recorded contacts, whose faults a subtraction would hide. It
 * keeps bad contacts out of the average, and knows which derived channels rest on them.
 *
 * <p>Contacts are reviewed at fixed frames, and {@link #derive} stops where a verdict changes, so
 * the tiles learn of it at the same frame however the signal was cut into chunks.
 */
public final class CheckedMontage {
  private static final double REVIEW_SECONDS = 0.05;
  private static final int FLAT_REVIEWS = 2;

  /** A contact counts in the average again once it has been sound for so many reviews. */
  private static final int REJOIN_REVIEWS = 6;

  /** Hum that the contacts share cancels. This many times the median contact's power does not. */
  private static final float OWN_HUM = 9;

  private final Derivation derivation;
  private final @Nullable SoundAverage average;
  private final SignalChecks checks;
  private final int reviewFrames;
  private final int[][] contactsOf;
  private final float[] moved;
  private final int[] stillReviews;
  private final int[] reviewsToRejoin;
  private final float[] humPowers;
  private final @Nullable Fault[] found;
  private final @Nullable Fault[] published;
  private float[] newest;
  private float[] older;
  private int sinceReview;
  private boolean changed;

  public CheckedMontage(Derivation derivation) {
    this.derivation = derivation;
    double rateHz = derivation.output().sampleRateHz();
    int recorded = derivation.recordedChannels();
    int channels = derivation.output().channelCount();
    average = derivation.montage() == Montage.AVERAGE ? new SoundAverage(derivation) : null;
    checks = new SignalChecks(new SignalChecks.Design(rateHz), recorded, recorded, average != null);
    reviewFrames = (int) Math.ceil(REVIEW_SECONDS * rateHz);
    contactsOf = new int[channels][];
    Arrays.setAll(contactsOf, derivation::contactsOf);
    moved = new float[recorded];
    stillReviews = new int[recorded];
    reviewsToRejoin = new int[channels];
    humPowers = new float[channels];
    found = new Fault[channels];
    published = new Fault[channels];
    newest = new float[recorded];
    older = new float[recorded];
  }

  /** What is wrong with a contact of a derived channel, as last published. */
  @Nullable Fault fault(int channel) {
    return published[channel];
  }

  /** Derives up to {@code frames} frames into the start of {@code out}, and returns how many. */
  public int derive(float[] recorded, int firstFrame, int frames, float[] out) {
    int done = 0;
    for (; done < frames && !changed; done++) {
      float[] row = older;
      older = newest;
      newest = row;
      System.arraycopy(recorded, (firstFrame + done) * row.length, row, 0, row.length);
      addMovement(row, older, moved);
      checks.push(row, 0, 0, 1);
      if (average != null) {
        average.apply(row, older, out, done * found.length);
      }
      if (++sinceReview == reviewFrames) {
        sinceReview = 0;
        review();
      }
    }
    if (average == null) {
      derivation.apply(recorded, firstFrame, done, out);
    }
    return done;
  }

  /** Called once the derived frames have been searched, while no tile runs. */
  public void publish() {
    if (changed) {
      changed = false;
      System.arraycopy(found, 0, published, 0, found.length);
    }
  }

  /** Frames are missing here. */
  public void interrupt() {
    checks.interrupt();
  }

  private void review() {
    for (int contact = 0; contact < moved.length; contact++) {
      int still = moved[contact] == 0 ? stillReviews[contact] + 1 : 0;
      stillReviews[contact] = Math.min(FLAT_REVIEWS, still);
    }
    float sharedHum = sharedHum();
    for (int channel = 0; channel < found.length; channel++) {
      Fault fault = null;
      for (int contact : contactsOf[channel]) {
        fault = Fault.first(fault, faultOf(contact, sharedHum));
      }
      changed |= fault != found[channel];
      found[channel] = fault;
      if (average != null) {
        // An invalid sample needs no verdict, since it reaches the derived channel as it is.
        boolean sound = fault == null && moved[contactsOf[channel][0]] < Derivation.LARGEST_UV;
        reviewsToRejoin[channel] =
            sound ? Math.max(0, reviewsToRejoin[channel] - 1) : REJOIN_REVIEWS;
        average.count(channel, reviewsToRejoin[channel] == 0, newest);
      }
    }
    Arrays.fill(moved, 0);
  }

  private @Nullable Fault faultOf(int contact, float sharedHum) {
    Fault fault = checks.fault(contact);
    if (fault == Fault.MAINS && checks.humPower(contact) < OWN_HUM * sharedHum) {
      fault = null;
    }
    return Fault.first(fault, stillReviews[contact] == FLAT_REVIEWS ? Fault.FLAT : null);
  }

  /** The median contact's hum, which is worked out only while one is swamped. */
  private float sharedHum() {
    boolean needed = false;
    for (int channel = 0; average != null && channel < humPowers.length; channel++) {
      needed |= checks.fault(contactsOf[channel][0]) == Fault.MAINS;
      humPowers[channel] = checks.humPower(contactsOf[channel][0]);
    }
    return needed ? Quantiles.select(humPowers, humPowers.length, (humPowers.length - 1) / 2) : 0;
  }

  private static void addMovement(float[] now, float[] before, float[] moved) {
    for (int i = 0; i < now.length; i++) {
      moved[i] += Math.abs(now[i] - before[i]);
    }
  }
}
