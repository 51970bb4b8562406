package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.seizure.rhythm.RhythmVotes;
import dev.sharpwave.detect.internal.seizure.vote.AlarmRule;
import dev.sharpwave.detect.internal.seizure.vote.SeizureVotes;
import dev.sharpwave.signal.SignalSpec;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Turns each second's vote into seizures, and follows each one to its end. */
final class SeizureSearch implements Search, SeizureVotes.Receiver {
  /** No hop between two votes is longer, so the rest of a longer wait was not searched. */
  private static final double LONGEST_HOP_SECONDS = 4;

  private final SignalSpec channels;
  private final SeizureVotes votes;
  private final AlarmRule rule;
  private final Consumer<Outgoing> out;
  private final SearchedSeconds searched;
  private final Set<Integer> involved = new LinkedHashSet<>();
  private final BitSet listed = new BitSet();
  private final IntConsumer involve = this::involve;

  private long analysisSample;
  private long serial;
  private long votedAtFrame;
  private long lastHighFrame;
  private long closedAtFrame;
  private double quietSeconds;
  private boolean holding;
  private float highestConfidence;
  private @Nullable Notice open;

  SeizureSearch(
      SignalSpec channels,
      Function<SeizureVotes.Receiver, SeizureVotes> voter,
      Consumer<Outgoing> out) {
    this.channels = channels;
    votes = voter.apply(this);
    this.out = out;
    rule = votes.rule();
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
      if (search.votes instanceof RhythmVotes before && votes instanceof RhythmVotes now) {
        hold(search.holding);
        now.takeBackgrounds(before);
      }
    }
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
    if (seconds + seconds(frame - votedAtFrame) > SeizureDetector.LOST_SECONDS) {
      loseSight(frame);
    }
    searched.gap(frame, seconds);
  }

  @Override
  public void onSecond(float vote, long frame, long sample) {
    analysisSample = sample;
    searched.add(!Float.isNaN(vote), frame, sample);
    if (Float.isNaN(vote)) {
      if (seconds(frame - votedAtFrame) > SeizureDetector.LOST_SECONDS) {
        loseSight(frame);
      }
      return;
    }
    rule.add(vote, frame);
    quietSeconds =
        rule.goesOn()
            ? 0
            : quietSeconds + Math.min(LONGEST_HOP_SECONDS, seconds(frame - votedAtFrame));
    votedAtFrame = frame;
    if (open == null && rule.isAlarm()) {
      begin(frame);
    }
    if (open != null && rule.goesOn()) {
      lastHighFrame = frame;
      highestConfidence = Math.max(highestConfidence, rule.confidence());
      votes.listInvolved(0, involve);
    }
    if (holding && quietSeconds > rule.closeSeconds()) {
      close(frame, true);
      hold(false);
    }
  }

  private void begin(long frame) {
    long onset = Math.max(closedAtFrame, rule.onsetFrame());
    involved.clear();
    listed.clear();
    votes.listInvolved((int) seconds(frame - onset), involve);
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
      close(frame, quietSeconds > rule.closeSeconds() / 2);
    }
    rule.reset();
  }

  private void close(long frame, boolean endSeen) {
    if (open == null) {
      return;
    }
    closedAtFrame = lastHighFrame;
    long duration = lastHighFrame - open.onsetFrame();
    boolean confirmed = !endSeen || seconds(duration) >= rule.shortestSeconds();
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
    rule.reset();
  }

  private void hold(boolean hold) {
    holding = hold;
    votes.holdBackground(hold);
  }

  private void involve(int channel) {
    if (!listed.get(channel)) {
      listed.set(channel);
      involved.add(channel);
    }
  }

  private Notice notice(long id, Event.Phase phase, Notice.Timing timing, Notice.Finding finding) {
    List<String> labels = involved.stream().map(channels.labels()::get).toList();
    return new Notice(
        id,
        phase,
        EventKind.SEIZURE,
        new Notice.Place(labels, involved.iterator().next()),
        timing,
        finding);
  }

  private void send(Notice notice) {
    out.accept(new Outgoing.OfEvent(analysisSample, channels.channelCount(), notice, 0, -1));
  }

  private double seconds(long frames) {
    return frames / channels.sampleRateHz();
  }
}
