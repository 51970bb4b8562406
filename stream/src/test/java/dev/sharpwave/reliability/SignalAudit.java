package dev.sharpwave.reliability;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.stream.internal.SignalTap;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;

/** Accounts for every instant of signal time, against the amplifier's own numbering. */
final class SignalAudit implements SignalTap {
  private static final double FRAME_SECONDS = 0.001;

  /** A stretch of signal time, and when the amplifier sampled it; NaN for a reported gap. */
  private static final class Stretch {
    double from;
    double to;
    double sampledFrom = Double.NaN;
  }

  final List<Event> events = new CopyOnWriteArrayList<>();
  final List<Status> statuses = new CopyOnWriteArrayList<>();
  final BlockingQueue<Long> lossNanos = new LinkedBlockingQueue<>();
  private final List<Stretch> searched = new ArrayList<>();
  private SignalSpec signal;

  @Override
  public void begin(SignalSpec recorded, Derivation derivation, long start) {
    signal = recorded;
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    for (int f = 0; f < frames; f++) {
      double seconds = (position + f) / signal.sampleRateHz();
      double sampled = Amplifier.millisOf(samples, firstFrame + f, signal.channelCount()) / 1e3;
      Stretch last = searched.isEmpty() ? null : searched.get(searched.size() - 1);
      if (last == null
          || Math.abs(seconds - last.to) > 1e-6
          || Math.abs(sampled - last.sampledFrom - (seconds - last.from)) > 1e-4) {
        last = new Stretch();
        last.from = seconds;
        last.sampledFrom = sampled;
        searched.add(last);
      }
      last.to = (position + f + 1) / signal.sampleRateHz();
    }
  }

  @Override
  public void onEvent(Event event) {
    events.add(event);
  }

  @Override
  public void onStatus(Status status) {
    statuses.add(status);
    if (status.kind() == Status.Kind.SOURCE_LOST) {
      lossNanos.add(System.nanoTime());
    }
  }

  long count(Status.Kind kind) {
    return statuses.stream().filter(status -> status.kind() == kind).count();
  }

  /**
   * Once the pipeline has closed: searched stretches and gaps must alternate, and leave no hole.
   */
  void check(String runName, double endSeconds, Findings findings) {
    List<Status> gaps = statuses.stream().filter(s -> s.kind() == Status.Kind.GAP).toList();
    findings.require(
        gaps.size() == searched.size() - 1,
        runName + ": " + searched.size() + " unbroken stretches, but the gaps are " + gaps);
    findings.require(
        searched.get(0).from == 0
            && Math.abs(searched.get(searched.size() - 1).to - endSeconds) < 1e-6,
        runName + ": the signal was not searched from end to end");
    for (int i = 0; i < Math.min(gaps.size(), searched.size() - 1); i++) {
      Stretch before = searched.get(i);
      Stretch after = searched.get(i + 1);
      Status gap = gaps.get(i);
      findings.require(
          Math.abs(gap.seconds() - before.to) <= FRAME_SECONDS
              && Math.abs(gap.seconds() + gap.durationSeconds() - after.from) < 1e-6,
          runName
              + ": nothing was searched from "
              + before.to
              + " to "
              + after.from
              + " s, but "
              + gap);
      double lost = after.sampledFrom - before.sampledFrom - (before.to - before.from);
      findings.require(lost > 0, runName + ": nothing was lost, or frames came twice, at " + gap);
      findings.max(
          "worst error in a gap's length, ms", 1e3 * Math.abs(lost - gap.durationSeconds()));
      findings.add("gaps", 1);
      findings.add("seconds in gaps", gap.durationSeconds());
    }
    searched.forEach(stretch -> findings.add("seconds searched", stretch.to - stretch.from));
  }
}
