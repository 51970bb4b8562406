package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.seizure.vote.AlarmRule;
import dev.sharpwave.detect.internal.seizure.vote.SeizureVotes;
import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns each second's vote into seizures, and follows each one to its end. */
final class SeizureSearch implements Search, SeizureVotes.Receiver {
  /** No hop between two votes is longer, so the rest of a longer wait was not searched. */
  private static final double LONGEST_HOP_SECONDS = 4;

  /** A seizure that was quiet for less when the search changed was still going on. */
  private static final double STOPPED_SECONDS = 3;

  /** A search that waits longer for its first vote has had to learn its backgrounds. */
  private static final double SETTLING_SECONDS = 8;

  private final SignalSpec channels;
  private final SeizureVotes votes;
  private final AlarmRule rule;
  private final Consumer<Outgoing> out;
  private final SearchedSeconds searched;
  private final RecentVotes recent;
  private final InvolvedChannels involved;

  private long analysisSample;
  private long serial;
  private long votedAtFrame;
  private long lastHighFrame;
  private long closedAtFrame;
  private double quietSeconds;
  private boolean holding;
  private float highestConfidence;
  private @Nullable Notice open;

  /** How much of the open seizure came before the first frame. */
  private long primedFrames;

  /**
   * Whether only an earlier search has seen the open seizure. This one may have no background from
   * before it, so its quiet votes do not show an end.
   */
  private boolean inherited;

  /** Whether it has learned that seizure as its background, and so may lose it at any time. */
  private boolean relearned;

  SeizureSearch(
      SignalSpec channels,
      Function<SeizureVotes.Receiver, SeizureVotes> voter,
      Consumer<Outgoing> out) {
    this.channels = channels;
    votes = voter.apply(this);
    this.out = out;
    rule = votes.rule();
    recent = new RecentVotes(rule);
    involved = new InvolvedChannels(channels.labels());
    searched = new SearchedSeconds(channels.sampleRateHz(), out);
  }

  @Override
  public List<Scanner> scanners(TileContext tile) {
    return votes.scanners(tile);
  }

  @Override
  public void continueFrom(Search earlier) {
    if (earlier instanceof SeizureSearch search) {
      if (search.searched.hasBegun()) {
        searched.expectNoWarmUp();
      }
      learnFrom(search, 0);
      serial = search.serial;
      closedAtFrame = Math.round(search.seconds(search.closedAtFrame) * channels.sampleRateHz());
      if (search.open != null) {
        inherit(search);
      }
    }
  }

  @Override
  public void primeFrom(Search earlier, long frames) {
    if (earlier instanceof SeizureSearch search) {
      learnFrom(search, frames);
    }
  }

  private void learnFrom(SeizureSearch search, long originFrame) {
    // First, or the backgrounds that are taken over would lose their newest part again.
    hold(search.holding);
    votes.continueFrom(search.votes);
    if (search.votes.getClass() == votes.getClass()) {
      recent.repeat(search.recent, originFrame);
    }
  }

  private void inherit(SeizureSearch search) {
    open = search.open;
    involved.addAll(search.involved);
    highestConfidence = search.highestConfidence;
    primedFrames = search.primedFrames;
    votedAtFrame = search.votedAtFrame;
    lastHighFrame = search.lastHighFrame;
    quietSeconds = search.quietSeconds;
    inherited = search.inherited || quietSeconds < STOPPED_SECONDS;
    relearned = search.relearned;
  }

  @Override
  public void handOver(long frame) {
    searched.gap(frame, Double.POSITIVE_INFINITY);
  }

  @Override
  public Optional<String> unfinishedWarmUp() {
    return searched.hasBegun()
        ? Optional.empty()
        : Optional.of(
            "seizures were not searched for, because it takes 12 s of sound signal to learn their background");
  }

  @Override
  public void afterTiles() {
    votes.catchUp();
  }

  @Override
  public void interrupt(long frame, double seconds) {
    if (isLost(seconds + seconds(frame - votedAtFrame))) {
      loseSight(Math.max(frame, votedAtFrame));
    }
    searched.gap(frame, seconds);
  }

  @Override
  public void onSecond(float vote, long frame, long sample) {
    analysisSample = sample;
    relearned |=
        inherited && !searched.hasBegun() && seconds(frame - votedAtFrame) > SETTLING_SECONDS;
    searched.add(!Float.isNaN(vote), frame, sample);
    if (Float.isNaN(vote)) {
      if (isLost(seconds(frame - votedAtFrame))) {
        loseSight(frame);
      }
      return;
    }
    recent.add(vote, frame);
    quietSeconds =
        rule.goesOn()
            ? 0
            : quietSeconds + Math.min(LONGEST_HOP_SECONDS, seconds(frame - votedAtFrame));
    votedAtFrame = frame;
    if (open == null && rule.isAlarm()) {
      begin(frame);
    }
    if (open != null && rule.goesOn()) {
      inherited &= relearned;
      lastHighFrame = frame;
      highestConfidence = Math.max(highestConfidence, rule.confidence());
      votes.listInvolved(0, involved);
    }
    if (holding && quietSeconds > rule.closeSeconds()) {
      close(frame, !inherited);
      hold(false);
    }
  }

  /** A search that has inherited a seizure may first have to warm up. */
  private boolean isLost(double unseenSeconds) {
    double warmUpSeconds =
        open != null && !searched.hasBegun() ? SeizureDetector.WARM_UP_SECONDS : 0;
    return unseenSeconds > SeizureDetector.LOST_SECONDS + warmUpSeconds;
  }

  private void begin(long frame) {
    long onset = Math.max(closedAtFrame, rule.onsetFrame());
    primedFrames = Math.max(0, -rule.onsetFrame());
    lastHighFrame = frame;
    inherited = false;
    relearned = false;
    involved.clear();
    votes.listInvolved((int) seconds(frame - onset), involved);
    highestConfidence = 0;
    hold(true);
    // Negative, so that no event on a single channel has it.
    open =
        notice(
            - ++serial,
            Event.Phase.PROVISIONAL,
            new Notice.Timing(onset, 0, frame, frame, channels.sampleRateHz()),
            Notice.Finding.of(rule.confidence()));
    send(open);
  }

  /** The background stays as it was before the seizure, until the signal is seen to be quiet. */
  private void loseSight(long frame) {
    if (open != null) {
      votes.lostInSeizure(frame);
      close(frame, !inherited && quietSeconds > rule.closeSeconds() / 2);
    }
    recent.forget();
  }

  private void close(long frame, boolean endSeen) {
    if (open == null) {
      return;
    }
    closedAtFrame = lastHighFrame;
    long duration = lastHighFrame - open.onsetFrame();
    boolean confirmed = !endSeen || seconds(primedFrames + duration) >= rule.shortestSeconds();
    var timing =
        new Notice.Timing(
            open.onsetFrame(),
            confirmed ? duration : 0,
            open.detectedAtFrame(),
            frame,
            channels.sampleRateHz());
    Notice.Finding finding = Notice.Finding.of(highestConfidence);
    send(
        notice(
            open.id(),
            confirmed ? Event.Phase.CONFIRMED : Event.Phase.WITHDRAWN,
            timing,
            endSeen ? finding : finding.withEndUnseen()));
    open = null;
    recent.forget();
  }

  private void hold(boolean hold) {
    holding = hold;
    votes.holdBackground(hold);
  }

  private Notice notice(long id, Event.Phase phase, Notice.Timing timing, Notice.Finding finding) {
    return new Notice(id, phase, EventKind.SEIZURE, involved.place(), timing, finding);
  }

  private void send(Notice notice) {
    out.accept(new Outgoing.OfEvent(analysisSample, channels.channelCount(), notice, 0, -1));
  }

  private double seconds(long frames) {
    return frames / channels.sampleRateHz();
  }
}
