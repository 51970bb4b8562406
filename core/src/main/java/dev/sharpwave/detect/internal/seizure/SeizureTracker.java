package dev.sharpwave.detect.internal.seizure;

import static dev.sharpwave.detect.internal.seizure.SeizureDetector.CLOSE_SECONDS;
import static dev.sharpwave.detect.internal.seizure.SeizureDetector.EARLIEST_SECONDS;
import static dev.sharpwave.detect.internal.seizure.SeizureDetector.GOING_ON_SHARE;
import static dev.sharpwave.detect.internal.seizure.SeizureDetector.LAG_SECONDS;
import static dev.sharpwave.detect.internal.seizure.SeizureDetector.LONGEST_SECONDS;
import static dev.sharpwave.detect.internal.seizure.SeizureDetector.PAPER_HOP_SECONDS;
import static dev.sharpwave.detect.internal.seizure.SeizureDetector.SHORTEST_SECONDS;
import static dev.sharpwave.detect.internal.seizure.SeizureDetector.SMOOTHED_EPOCHS;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.signal.SignalSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Judges each epoch over all channels, and turns a run of high votes into a seizure. */
final class SeizureTracker implements Search {

  private final SignalSpec channels;
  private final Epochs epochs;
  private final EpochPool pool;
  private final Scorer scorer;
  private final boolean paper;
  private final float[] votes;
  private final Consumer<Outgoing> out;
  private long nextEpoch;
  private long judged;
  private long serial;
  private long analysisSample;
  private long roseAtFrame = -1;
  private long closedAtFrame;
  private @Nullable Notice open;
  private long lastHighFrame;
  private float highestVote;

  SeizureTracker(Plan plan, boolean paper, Consumer<Outgoing> out) {
    channels = plan.channels();
    epochs = new Epochs(channels.channelCount());
    this.out = out;
    pool = new EpochPool(epochs.names());
    this.paper = paper;
    scorer =
        plan.scorers()
            .scorer(
                ClassifierRole.confirming(EventKind.SEIZURE),
                paper ? pool.names().subList(0, EpochFeatures.PAPERS) : pool.names());
    votes = new float[paper ? 1 : SMOOTHED_EPOCHS];
  }

  @Override
  public List<Scanner> scanners(BlockContext block) {
    return List.of(new EpochScanner(block, epochs));
  }

  @Override
  public Optional<String> unfinishedWarmUp() {
    return judged > 0
        ? Optional.empty()
        : Optional.of(
            "seizures were not searched for, because it takes 12 s to learn their background");
  }

  @Override
  public void afterBlocks() {
    for (; nextEpoch < epochs.count(); nextEpoch++) {
      Epochs.Epoch epoch = epochs.at(nextEpoch);
      analysisSample = epoch.analysisSample;
      if ((!paper || nextEpoch % PAPER_HOP_SECONDS == 0) && pool.pool(epoch) > 0) {
        follow(
            scorer.vote(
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

  @Override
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
    boolean high = vote >= GOING_ON_SHARE * scorer.threshold();
    roseAtFrame = !high ? -1 : roseAtFrame < 0 ? frame : roseAtFrame;
    if (open == null && high && mean >= scorer.threshold()) {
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
    out.accept(new Outgoing.OfEvent(analysisSample, channels.channelCount(), notice, 0, -1));
  }

  private long frames(double seconds) {
    return Math.round(seconds * channels.sampleRateHz());
  }
}
