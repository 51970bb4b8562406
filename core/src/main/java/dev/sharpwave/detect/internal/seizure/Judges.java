package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.detect.internal.seizure.depth.ContactJudge;
import dev.sharpwave.detect.internal.seizure.epoch.EpochVotes;
import dev.sharpwave.detect.internal.seizure.rhythm.RhythmFeatures;
import dev.sharpwave.detect.internal.seizure.vote.AlarmRule;
import dev.sharpwave.detect.internal.seizure.vote.EvidenceRule;
import dev.sharpwave.detect.internal.seizure.vote.SeizureVotes;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The three ways in which a seizure is found, as one. It may be a change from the last minute, a
 * pattern that lasts, or a rise on contacts inside the skull. Any of them raises the alarm.
 */
final class Judges implements SeizureVotes, AlarmRule {
  private static final ClassifierRole CHANGE = ClassifierRole.confirming(EventKind.SEIZURE);
  private static final ClassifierRole LASTING = ClassifierRole.lasting(EventKind.SEIZURE);

  /** The votes on a pattern linger for up to so long, so they do not move the end of a change. */
  private static final double LINGERING_SECONDS = 25;

  /** After a change, a pattern prolongs a seizure only by votes that no background gets. */
  private static final float PROLONGING_VOTE = 0.5f;

  private final double rateHz;
  private final Receiver receiver;
  private final @Nullable ContactJudge contacts;
  private final RhythmFeatures features;
  private final @Nullable EpochVotes epochs;
  private final Scorer changeScorer;
  private final AlarmRule change;
  private final @Nullable PatternJudge pattern;
  private final AlarmRule lasting;
  private boolean hasLasted;
  private boolean isChanged;

  /** With nothing on the scalp, the contacts that saw a seizure know best when it ends. */
  private boolean endsWithContacts;

  private long changedAtFrame;
  private long frame;

  /** With {@code ofEpochs}, changes are judged by the features of five-second epochs. */
  Judges(Plan plan, Seconds seconds, boolean ofEpochs, Receiver receiver) {
    this.receiver = receiver;
    ScorerFactory scorers = plan.scorers();
    rateHz = plan.channels().sampleRateHz();
    boolean all = scorers.has(LASTING);
    contacts = all ? new ContactJudge(seconds, plan.channels(), scorers::sensitivity) : null;
    features = new RhythmFeatures(seconds, plan.channels().labels(), this::vote);
    epochs = ofEpochs ? new EpochVotes(plan, false, this::tell) : null;
    changeScorer = ofEpochs ? Scorer.PASSES_ALL : scorers.scorer(CHANGE, features.names());
    change =
        epochs != null ? epochs.rule() : EvidenceRule.ofChange(changeScorer::threshold, rateHz);
    pattern = all ? new PatternJudge(features, scorers, rateHz) : null;
    lasting = pattern != null ? pattern.rule : EvidenceRule.ofPattern(() -> 1, rateHz);
  }

  private void vote(RhythmFeatures.Finding finding, long newFrame, long analysisSample) {
    if (epochs != null) {
      epochs.catchUp(analysisSample);
    }
    double seconds = newFrame / rateHz;
    if (pattern != null && finding != RhythmFeatures.Finding.NOTHING) {
      pattern.vote(newFrame);
      hasLasted |= lasting.isAlarm();
    }
    if (epochs == null) {
      float vote =
          switch (finding) {
            case NOTHING -> Float.NaN;
            case BLINKS -> 0;
            case DESCRIBED ->
                changeScorer.vote(features.values(), features.leadingChannel(), seconds, Float.NaN);
          };
      tell(vote, newFrame, analysisSample);
    }
  }

  private void tell(float vote, long newFrame, long analysisSample) {
    boolean onlyContacts = Float.isNaN(vote) && contacts != null && contacts.isSearching();
    receiver.onSecond(onlyContacts ? 0 : vote, newFrame, analysisSample);
  }

  @Override
  public List<Scanner> scanners(TileContext tile) {
    return epochs == null ? List.of() : epochs.scanners(tile);
  }

  @Override
  public void catchUp() {
    if (epochs != null) {
      epochs.catchUp();
    }
  }

  @Override
  public AlarmRule rule() {
    return this;
  }

  @Override
  public void continueFrom(SeizureVotes earlier) {
    if (earlier instanceof Judges judges) {
      features.takeBackgrounds(judges.features);
      hasLasted = judges.hasLasted;
      if (epochs != null && judges.epochs != null) {
        epochs.continueFrom(judges.epochs);
      }
      if (contacts != null && judges.contacts != null) {
        contacts.continueFrom(judges.contacts);
      }
    }
  }

  @Override
  public void holdBackground(boolean hold) {
    features.holdBackground(hold);
    if (contacts != null) {
      contacts.holdBackground(hold);
    }
  }

  @Override
  public void lostInSeizure(long lostFrame) {
    if (epochs != null) {
      epochs.lostInSeizure(lostFrame);
    }
  }

  @Override
  public void listInvolved(int withinSeconds, IntConsumer channels) {
    if (contacts != null && contacts.goesOn()) {
      contacts.listInvolved(channels);
    } else if (change.goesOn() || change.isAlarm()) {
      if (epochs != null) {
        epochs.listInvolved(withinSeconds, channels);
      } else {
        features.listInvolved(withinSeconds, channels);
      }
    } else if (pattern != null) {
      pattern.listInvolved(channels);
    }
  }

  @Override
  public void add(float vote, long newFrame) {
    frame = newFrame;
    endsWithContacts |= contacts != null && contacts.isAlarm() && !features.isOnScalp();
    change.add(endsWithContacts ? 0 : vote, frame);
    isChanged = !endsWithContacts && (isChanged || change.isAlarm());
    changedAtFrame = change.goesOn() ? frame : changedAtFrame;
  }

  @Override
  public boolean isAlarm() {
    return change.isAlarm() || lasting.isAlarm() || (contacts != null && contacts.isAlarm());
  }

  @Override
  public long onsetFrame() {
    if (contacts != null && contacts.isAlarm()) {
      return contacts.onsetFrame();
    }
    return change.isAlarm() ? change.onsetFrame() : lasting.onsetFrame();
  }

  @Override
  public boolean goesOn() {
    boolean lasts =
        isChanged
            ? lasting.isAlarm()
                && lasting.confidence() >= PROLONGING_VOTE
                && frame - changedAtFrame > LINGERING_SECONDS * rateHz
            : hasLasted && lasting.goesOn();
    return change.goesOn() || lasts || (contacts != null && contacts.goesOn());
  }

  @Override
  public float confidence() {
    if (isChanged) {
      return change.confidence();
    }
    float ofContacts = contacts == null ? 0 : contacts.confidence();
    return Math.max(
        change.confidence(), Math.max(hasLasted ? lasting.confidence() : 0, ofContacts));
  }

  @Override
  public double closeSeconds() {
    return change.closeSeconds();
  }

  @Override
  public double shortestSeconds() {
    return change.shortestSeconds();
  }

  @Override
  public void reset() {
    change.reset();
    lasting.reset();
    hasLasted = false;
    isChanged = false;
    endsWithContacts = false;
    if (contacts != null) {
      contacts.reset();
    }
  }
}
