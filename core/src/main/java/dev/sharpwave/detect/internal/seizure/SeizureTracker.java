package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.signal.SignalSpec;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges each epoch over all channels, and turns a run of high votes into a seizure. */
public final class SeizureTracker {
  /** A seizure is judged on the mean vote of so many epochs, a second apart. */
  private static final int SMOOTHED = 3;

  /** The paper's epochs of 5 s overlap by one. */
  private static final int PAPER_HOP_SECONDS = 4;

  /** A seizure goes on while the vote is above this share of the threshold. */
  private static final float GOING_ON_SHARE = 0.6f;

  private static final double CLOSE_SECONDS = 15;

  /**
   * The duration rule: the 10 s that make a discharge a seizure, and the 4 by which votes linger.
   */
  private static final double SHORTEST_SECONDS = 14;

  /** A longer one is closed, and goes on as another, so that it is reported while it lasts. */
  private static final double LONGEST_SECONDS = 600;

  /** By about this much the votes lag the signal. */
  private static final double LAG_SECONDS = 3;

  /** The onset is put at most this long before the first notice. */
  private static final double EARLIEST_SECONDS = 12;

  private final SignalSpec channels;
  private final Epochs epochs;
  private final EpochPool pool;
  private final Scorer judge;
  private final boolean paper;
  private final float[] votes;
  private final List<Outgoing> reports;
  private long nextEpoch;
  private long judged;
  private long serial;
  private long analysisSample;
  private long roseAtFrame = -1;
  private long closedAtFrame;
  private @Nullable Notice open;
  private long lastHighFrame;
  private float highestVote;

  /** Adds its notices to {@code reports}. */
  public SeizureTracker(Plan plan, Epochs epochs, List<Outgoing> reports) {
    channels = plan.channels();
    this.epochs = epochs;
    this.reports = reports;
    pool = new EpochPool(epochs.names());
    paper = plan.preset() == Preset.PAPER;
    judge =
        plan.jury()
            .judge(
                ClassifierRole.SEIZURE,
                paper ? pool.names().subList(0, EpochFeatures.PAPERS) : pool.names());
    votes = new float[paper ? 1 : SMOOTHED];
  }

  /** Whether any epoch had a background to be judged against. */
  public boolean hasJudged() {
    return judged > 0;
  }

  /** Judges the epochs that the blocks have finished. */
  public void catchUp() {
    for (; nextEpoch < epochs.count(); nextEpoch++) {
      Epochs.Epoch epoch = epochs.at(nextEpoch);
      analysisSample = epoch.analysisSample;
      if ((!paper || nextEpoch % PAPER_HOP_SECONDS == 0) && pool.pool(epoch) > 0) {
        follow(
            judge.vote(
                pool.features(),
                pool.leader(),
                epoch.newestFrame / channels.sampleRateHz(),
                Float.NaN),
            epoch.newestFrame);
      }
      if (open != null
          && (epoch.newestFrame - lastHighFrame > frames(CLOSE_SECONDS)
              || epoch.newestFrame - open.onsetFrame() > frames(LONGEST_SECONDS))) {
        close(epoch.newestFrame, paper);
      }
    }
  }

  /** The signal has stopped at a frame, so far for some seconds; for good if those are infinite. */
  public void interrupt(long frame, double seconds) {
    if (seconds > CLOSE_SECONDS) {
      // One that was still going on when the signal stopped is not known to be short.
      close(frame, paper || roseAtFrame >= 0);
      Arrays.fill(votes, 0);
      roseAtFrame = -1;
    }
  }

  private void follow(float vote, long frame) {
    votes[(int) (judged++ % votes.length)] = vote;
    float mean = 0;
    for (float each : votes) {
      mean += each / votes.length;
    }
    boolean high = vote >= GOING_ON_SHARE * judge.threshold();
    roseAtFrame = !high ? -1 : roseAtFrame < 0 ? frame : roseAtFrame;
    if (open == null && high && mean >= judge.threshold()) {
      long onset =
          Math.max(
              closedAtFrame,
              Math.max(frame - frames(EARLIEST_SECONDS), roseAtFrame - frames(LAG_SECONDS)));
      // Negative, so that no spike or HFO has it.
      open =
          new Notice(
              - ++serial,
              Event.Phase.PROVISIONAL,
              EventKind.SEIZURE,
              new Notice.Place(channels.labels().get(pool.leader()), pool.leader()),
              new Notice.Timing(onset, 0, frame, frame, channels.sampleRateHz()),
              Notice.Finding.of(mean));
      highestVote = 0;
      send(open);
    }
    if (open != null && high) {
      lastHighFrame = frame;
      highestVote = Math.max(highestVote, mean);
    }
  }

  private void close(long frame, boolean evenIfShort) {
    if (open != null) {
      closedAtFrame = lastHighFrame;
      long duration = lastHighFrame - open.onsetFrame();
      boolean confirmed = evenIfShort || duration >= frames(SHORTEST_SECONDS);
      send(
          new Notice(
              open.id(),
              confirmed ? Event.Phase.CONFIRMED : Event.Phase.WITHDRAWN,
              EventKind.SEIZURE,
              open.place(),
              new Notice.Timing(
                  open.onsetFrame(),
                  confirmed ? duration : 0,
                  open.detectedAtFrame(),
                  frame,
                  channels.sampleRateHz()),
              Notice.Finding.of(highestVote)));
      open = null;
    }
  }

  private void send(Notice notice) {
    reports.add(new Outgoing.OfEvent(analysisSample, channels.channelCount(), notice, 0, -1));
  }

  private long frames(double seconds) {
    return Math.round(seconds * channels.sampleRateHz());
  }
}
