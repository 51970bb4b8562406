package dev.sharpwave.detect.internal.periodic;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.second.PairMeasures;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.signal.SignalSpec;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Grades each second's runs, and makes one event of those that follow each other. */
final class PeriodicSearch implements Search, Seconds.Reader {
  /** The short span finds fast runs soon, and the long one slow runs. */
  private static final int[] SPANS_SECONDS = {ScalpHistory.SECONDS / 2, ScalpHistory.SECONDS};

  /** What begins an event at the usual sensitivity. */
  private static final double EVIDENCE = 2;

  /** An event is over when no discharge has been seen for so long. */
  private static final double CLOSE_SECONDS = 30;

  /** A run is taken to go on for so long after it was seen. */
  private static final int LASTING_SAMPLES = AnalysisClock.samples(4);

  /** By about this much the history lags the newest frame. */
  private static final double LAG_SECONDS = 0.15;

  /** Ids count down from here, clear of those of seizures and of events on one channel. */
  private static final long FIRST_ID = -(1L << 30);

  private final SignalSpec channels;
  private final ScorerFactory scorers;
  private final Seconds seconds;
  private final Consumer<Outgoing> out;
  private final ScalpHistory history;
  private final List<RunFinder> finders;
  private final RunField field;
  private final RunSummary summary;
  private final boolean[] sound;

  /** The newest frame at the end of each second of the history, oldest first. */
  private final long[] frames = new long[ScalpHistory.SECONDS];

  /**
   * The analysis sample at the end of each of those seconds in which a run was seen, or else -1.
   */
  private final long[] seenAtSamples = new long[ScalpHistory.SECONDS];

  private long analysisSample;
  private long nextId = FIRST_ID;
  private float evidence;
  private long firstFrame;
  private long lastFrame;
  private long closedAtFrame;
  private double quietSeconds;
  private @Nullable Notice open;

  PeriodicSearch(Plan plan, Seconds seconds, Consumer<Outgoing> out) {
    this.seconds = seconds;
    this.out = out;
    channels = plan.channels();
    scorers = plan.scorers();
    seconds.add(this);
    history = new ScalpHistory(ScalpHistory.placed(seconds.pairs(), channels.labels()));
    finders = List.of(new RunFinder(history, -1), new RunFinder(history, 1));
    field = new RunField(history);
    summary = new RunSummary(channels.labels(), history.pairs);
    sound = new boolean[seconds.pairs().size()];
    Arrays.fill(seenAtSamples, -1);
  }

  @Override
  public List<Scanner> scanners(TileContext tile) {
    return List.of();
  }

  @Override
  public void onPair(int index, PairMeasures measures) {
    sound[index] = measures.isSound();
  }

  @Override
  public void onSecond(long frame, long sample) {
    analysisSample = sample;
    System.arraycopy(frames, 1, frames, 0, frames.length - 1);
    frames[frames.length - 1] = frame;
    boolean anySound = false;
    for (int p = 0; p < history.pairs.size(); p++) {
      anySound |= sound[history.pairs.get(p).index()];
      history.add(p, seconds, sound[history.pairs.get(p).index()]);
    }
    quietSeconds += anySound ? 1 : 0;
    float gained = RunGrade.NONE.evidence;
    for (int side = 0; side < finders.size(); side++) {
      finders.get(side).advance();
      for (int span : SPANS_SECONDS) {
        gained = Math.max(gained, grade(finders.get(side), span).evidence);
      }
    }
    evidence = Math.max(0, evidence + gained);
    System.arraycopy(seenAtSamples, 1, seenAtSamples, 0, seenAtSamples.length - 1);
    seenAtSamples[seenAtSamples.length - 1] =
        gained >= 0 && (open != null || evidence >= 1) ? sample : -1;
    if (open == null && evidence >= EVIDENCE * (2 - 2 * Math.min(0.75, scorers.sensitivity()))) {
      open =
          send(
              nextId--,
              Event.Phase.PROVISIONAL,
              summary.place().orElseThrow(),
              new Notice.Timing(
                  Math.max(
                      firstFrame,
                      frame
                          - Math.round(
                              PeriodicDetector.EARLIEST_SECONDS * channels.sampleRateHz())),
                  0,
                  frame,
                  frame,
                  channels.sampleRateHz()),
              summary.finding());
    } else if (open == null && evidence == 0) {
      summary.clear();
    } else if (frame - lastFrame > CLOSE_SECONDS * channels.sampleRateHz()) {
      close(frame);
    }
  }

  private RunGrade grade(RunFinder run, int spanSeconds) {
    if (!run.find(spanSeconds)) {
      return RunGrade.NONE;
    }
    field.measure(run);
    RunGrade grade = RunGrade.of(run, field);
    if (grade != RunGrade.NONE) {
      lastFrame = Math.max(lastFrame, frameAt(run.at[run.count - 1] + RunFinder.HALF));
      quietSeconds = 0;
    }
    if (grade.evidence > 0) {
      long first = Math.max(closedAtFrame, frameAt(run.at[0] - RunFinder.HALF));
      firstFrame = summary.isEmpty() ? first : Math.min(firstFrame, first);
      summary.add(run, field);
    }
    return grade;
  }

  private long frameAt(int sample) {
    double before =
        LAG_SECONDS + 1 - (double) (sample % ScalpHistory.RATE_HZ) / ScalpHistory.RATE_HZ;
    return frames[sample / ScalpHistory.RATE_HZ] - Math.round(before * channels.sampleRateHz());
  }

  @Override
  public boolean sawRunAt(long sample) {
    for (long seenAt : seenAtSamples) {
      if (seenAt >= 0 && seenAt <= sample && sample - seenAt < LASTING_SAMPLES) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void interrupt(long frame, double gapSeconds) {
    if (gapSeconds + (frame - lastFrame) / channels.sampleRateHz() > CLOSE_SECONDS) {
      close(frame);
    }
  }

  @Override
  public void handOver(long frame) {}

  @Override
  public void continueFrom(Search earlier) {
    if (earlier instanceof PeriodicSearch search) {
      nextId = search.nextId;
      closedAtFrame = search.closedAtFrame;
      lastFrame = search.lastFrame;
      open = search.open;
      summary.continueFrom(search.summary);
    }
  }

  private void close(long frame) {
    Notice begun = open;
    if (begun != null) {
      var timing =
          new Notice.Timing(
              begun.onsetFrame(),
              lastFrame - begun.onsetFrame(),
              begun.detectedAtFrame(),
              frame,
              channels.sampleRateHz());
      var unchanged =
          new Notice.Place(
              begun.channels(), Math.max(0, channels.labels().indexOf(begun.channel())));
      boolean endSeen = quietSeconds > CLOSE_SECONDS / 2;
      send(
          begun.id(),
          Event.Phase.CONFIRMED,
          summary.place().orElse(unchanged),
          timing,
          endSeen ? summary.finding() : summary.finding().withEndUnseen());
      closedAtFrame = lastFrame;
    }
    open = null;
    evidence = 0;
    summary.clear();
  }

  private Notice send(
      long id,
      Event.Phase phase,
      Notice.Place place,
      Notice.Timing timing,
      Notice.Finding finding) {
    var notice = new Notice(id, phase, EventKind.PERIODIC, place, timing, finding);
    out.accept(new Outgoing.OfEvent(analysisSample, channels.channelCount(), notice, 0, -1));
    return notice;
  }
}
