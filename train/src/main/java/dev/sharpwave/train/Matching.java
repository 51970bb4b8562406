package dev.sharpwave.train;

import dev.sharpwave.batch.internal.SearchedSpans;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.notice.CoverageListener;
import dev.sharpwave.io.Mark;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.validate.Confusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches one recording's detections to its marks, by the rules that {@link Score} states. */
final class Matching {
  private static final double SLACK_SECONDS = 0.05;
  private static final double LONGEST_SECONDS = 0.5;
  private static final double SEIZURE_SLACK_SECONDS = 10;
  private static final double WINDOW_SECONDS = 0.15;

  private Matching() {}

  /** Only the time counts in which a channel, by its index, was {@code searched}. */
  static Score score(
      MarkedFile recording,
      EventKind kind,
      List<Mark> detections,
      IntFunction<SearchedSpans> searched) {
    if (kind == EventKind.SEIZURE) {
      SearchedSpans bad = recording.bad().on("");
      return seizures(
          ofKind(
              recording.marks(),
              kind,
              mark -> bad.secondsWithin(mark.onsetSeconds(), end(mark)) < mark.durationSeconds()),
          ofKind(detections, kind, mark -> true),
          bad,
          searched.apply(CoverageListener.ALL_CHANNELS).without(bad));
    }
    Predicate<Mark> sound =
        mark -> !recording.bad().on(mark.channel()).contains(mark.onsetSeconds());
    List<Mark> truth = ofKind(recording.marks(), kind, sound);
    List<Mark> found = ofKind(detections, kind, sound);
    List<String> labels = recording.channels().labels();
    List<SearchedSpans> counted =
        IntStream.range(0, labels.size())
            .mapToObj(c -> searched.apply(c).without(recording.bad().on(labels.get(c))))
            .toList();
    SearchedSpans anywhere = counted.stream().reduce(new SearchedSpans(), SearchedSpans::with);
    Score total = new Score(new Confusion(0, 0, 0, 0), 0, anywhere.seconds() / 60, 0);
    if (recording.marks().stream()
        .anyMatch(mark -> mark.trialType().equals(kind.label()) && mark.channel().isEmpty())) {
      return total.plus(score(truth, discharges(found), anywhere));
    }
    Map<String, List<Mark>> truthOn = truth.stream().collect(Collectors.groupingBy(Mark::channel));
    Map<String, List<Mark>> foundOn = found.stream().collect(Collectors.groupingBy(Mark::channel));
    for (int c = 0; c < labels.size(); c++) {
      total =
          total.plus(
              score(
                  truthOn.getOrDefault(labels.get(c), List.of()),
                  foundOn.getOrDefault(labels.get(c), List.of()),
                  counted.get(c)));
    }
    return total;
  }

  /** Joins the detections that overlap, on whatever channels. */
  private static List<Mark> discharges(List<Mark> found) {
    List<Mark> joined = new ArrayList<>();
    for (Mark next : found) {
      Mark last = joined.isEmpty() ? next : joined.get(joined.size() - 1);
      double seconds = Math.max(end(last), end(next)) - last.onsetSeconds();
      if (!joined.isEmpty() && next.onsetSeconds() <= end(last) && seconds <= LONGEST_SECONDS) {
        joined.set(
            joined.size() - 1, Mark.of(last.onsetSeconds(), seconds, last.trialType(), "", null));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }

  private static Score seizures(
      List<Mark> truth, List<Mark> alarms, SearchedSpans bad, SearchedSpans counted) {
    double[] ends = truth.stream().mapToDouble(Matching::end).toArray();
    List<Mark> wrong = new ArrayList<>();
    BitSet found = new BitSet();
    for (Mark alarm : alarms) {
      // Marked seizures are in order and apart, so those that an alarm hits follow each other.
      int at = Arrays.binarySearch(ends, alarm.onsetSeconds());
      int first = at < 0 ? -at - 1 : at;
      int last = first;
      while (last < ends.length && hits(alarm, truth.get(last))) {
        last++;
      }
      found.set(first, last);
      if (last == first && !bad.contains(alarm.onsetSeconds())) {
        wrong.add(alarm);
      }
    }
    double minutes = counted.seconds() / 60;
    return new Score(
        matrix(found.cardinality(), truth, 0, wrong, counted), wrong.size(), minutes, minutes);
  }

  private static boolean hits(Mark alarm, Mark seizure) {
    return alarm.onsetSeconds() >= seizure.onsetSeconds() - SEIZURE_SLACK_SECONDS
        && alarm.onsetSeconds() <= end(seizure)
        && end(alarm) >= seizure.onsetSeconds() - SEIZURE_SLACK_SECONDS;
  }

  /** Scores one channel, whose lists are sorted by onset. */
  private static Score score(List<Mark> truth, List<Mark> found, SearchedSpans counted) {
    BitSet used = new BitSet();
    int hits = 0;
    int first = 0;
    for (Mark event : truth) {
      double from = event.onsetSeconds() - SLACK_SECONDS;
      double to = end(event) + SLACK_SECONDS;

      while (first < found.size() && found.get(first).onsetSeconds() + LONGEST_SECONDS < from) {
        first++;
      }
      boolean hit = false;
      for (int i = first; i < found.size() && found.get(i).onsetSeconds() <= to; i++) {
        if (end(found.get(i)) >= from && found.get(i).durationSeconds() <= LONGEST_SECONDS) {
          used.set(i);
          hit = true;
        }
      }
      hits += hit ? 1 : 0;
    }
    List<Mark> wrong =
        IntStream.range(0, found.size()).filter(i -> !used.get(i)).mapToObj(found::get).toList();
    return new Score(
        matrix(hits, truth, SLACK_SECONDS, wrong, counted),
        wrong.size(),
        0,
        counted.seconds() / 60);
  }

  /** The background is the windows that were counted, but for those near a true event. */
  private static Confusion matrix(
      int hits, List<Mark> truth, double slackSeconds, List<Mark> wrong, SearchedSpans counted) {
    BitSet background = new BitSet();
    List<Double> edges = counted.edges();
    for (int i = 0; i + 1 < edges.size(); i += 2) {
      background.set(
          window(edges.get(i)), (int) Math.max(0, Math.ceil(edges.get(i + 1) / WINDOW_SECONDS)));
    }
    truth.forEach(
        event ->
            background.clear(
                window(event.onsetSeconds() - slackSeconds),
                window(end(event) + slackSeconds) + 1));
    int all = background.cardinality();
    wrong.forEach(event -> background.clear(window(event.onsetSeconds()), window(end(event)) + 1));
    return new Confusion(
        hits, truth.size() - hits, all - background.cardinality(), background.cardinality());
  }

  private static int window(double seconds) {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE - 1, seconds / WINDOW_SECONDS));
  }

  private static double end(Mark mark) {
    return mark.onsetSeconds() + mark.durationSeconds();
  }

  private static List<Mark> ofKind(List<Mark> marks, EventKind kind, Predicate<Mark> kept) {
    return marks.stream()
        .filter(mark -> mark.trialType().equals(kind.label()) && kept.test(mark))
        .sorted(Comparator.comparingDouble(Mark::onsetSeconds))
        .toList();
  }
}
