package dev.sharpwave.stream.internal.detection;

import dev.sharpwave.detect.internal.notice.CoverageListener;
import dev.sharpwave.journal.internal.JournalLine;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * Tells the journal which time was searched, for a trend in which the rest looks unsearched. A line
 * is written when that changes, and every half minute. Only the detection thread may call it.
 */
final class SearchedSpanLines {
  private static final double LINE_SECONDS = 30;

  private final Consumer<JournalLine> journal;
  private final BitSet channels = new BitSet();
  private boolean seizures;
  private double fromSeconds;

  SearchedSpanLines(Consumer<JournalLine> journal) {
    this.journal = journal;
  }

  void onCoverage(int channel, double seconds, boolean searched) {
    if (channel == CoverageListener.ALL_CHANNELS) {
      if (searched != seizures) {
        write(seconds);
      }
      seizures = searched;
      return;
    }
    if (searched ? channels.isEmpty() : channels.get(channel) && channels.cardinality() == 1) {
      write(seconds);
    }
    channels.set(channel, searched);
  }

  void onSearched(double seconds) {
    if (seconds - fromSeconds >= LINE_SECONDS) {
      write(seconds);
    }
  }

  private void write(double toSeconds) {
    if (toSeconds > fromSeconds && (seizures || !channels.isEmpty())) {
      journal.accept(
          JournalLine.searched(
              fromSeconds, toSeconds - fromSeconds, !channels.isEmpty(), seizures));
    }
    fromSeconds = Math.max(fromSeconds, toSeconds);
  }
}
