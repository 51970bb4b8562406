package dev.sharpwave.train.internal.compare;

import static dev.sharpwave.feature.internal.AnalyticBand.WINDOW_SECONDS;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Chooses where to cut a recording's windows. */
final class WindowPlaces {
  /** Background keeps this far from events, whose marks are loose and whose filters ring. */
  private static final double CLEARANCE_SECONDS = 0.15;

  private WindowPlaces() {}

  /** One on the middle of each mark. Marks that overlap, or whose windows do, share a group. */
  static List<WindowPlace> onMarks(MarkedFile recording, EventKind kind) {
    List<Mark> marks =
        recording.marks().stream()
            .filter(mark -> mark.trialType().equals(kind.label()))
            .sorted(Comparator.comparingDouble(mark -> centreSeconds(mark) - reachSeconds(mark)))
            .toList();
    List<WindowPlace> spots = new ArrayList<>();
    int group = 0;
    double groupEndSeconds = Double.NEGATIVE_INFINITY;
    for (Mark mark : marks) {
      if (centreSeconds(mark) - reachSeconds(mark) >= groupEndSeconds) {
        group++;
      }
      groupEndSeconds = Math.max(groupEndSeconds, centreSeconds(mark) + reachSeconds(mark));
      int channel = recording.channels().labels().indexOf(mark.channel());
      spots.add(new WindowPlace(channel, centreSeconds(mark), true, group));
    }
    return spots;
  }

  /** Up to {@code most}, in random order, clear of each other and of their channel's events. */
  static List<WindowPlace> onBackground(MarkedFile recording, int most, Random random) {
    List<String> labels = recording.channels().labels();
    long slots = (long) (recording.seconds() / WINDOW_SECONDS);
    Set<Long> taken = new HashSet<>();
    for (Mark mark : recording.marks()) {
      if (Arrays.stream(EventKind.values()).anyMatch(k -> k.label().equals(mark.trialType()))) {
        double endSeconds = mark.onsetSeconds() + mark.durationSeconds();
        long first = (long) Math.max(0, (mark.onsetSeconds() - CLEARANCE_SECONDS) / WINDOW_SECONDS);
        long last = Math.min(slots - 1, (long) ((endSeconds + CLEARANCE_SECONDS) / WINDOW_SECONDS));
        long channelStart = labels.indexOf(mark.channel()) * slots;
        for (long slot = first; slot <= last; slot++) {
          taken.add(channelStart + slot);
        }
      }
    }
    long places = slots * labels.size();
    List<WindowPlace> spots = new ArrayList<>();
    while (spots.size() < most && taken.size() < places) {
      long place = random.nextLong(places);
      if (taken.add(place)) {
        double centreSeconds = ((double) (place % slots) + 0.5) * WINDOW_SECONDS;
        spots.add(new WindowPlace((int) (place / slots), centreSeconds, false, -1 - spots.size()));
      }
    }
    return spots;
  }

  private static double centreSeconds(Mark mark) {
    return mark.onsetSeconds() + mark.durationSeconds() / 2;
  }

  private static double reachSeconds(Mark mark) {
    return Math.max(mark.durationSeconds(), WINDOW_SECONDS) / 2;
  }
}
