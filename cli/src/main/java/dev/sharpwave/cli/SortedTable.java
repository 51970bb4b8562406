package dev.sharpwave.cli;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.EventsTable;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Prints events in order of onset, holding each only while an earlier one could still close. */
final class SortedTable implements Listener {
  // An event closes less than 3 s after its onset.
  private static final double HOLD_SECONDS = 5;

  private final Console console;
  private final double sampleRateHz;
  private final PriorityQueue<Event> held =
      new PriorityQueue<>(
          Comparator.comparingLong(Event::onsetSample)
              .thenComparingInt(Event::channelIndex)
              .thenComparing(Event::kind)
              .thenComparingLong(Event::noticeSample));

  SortedTable(Console console, double sampleRateHz) {
    this.console = console;
    this.sampleRateHz = sampleRateHz;
  }

  @Override
  public void onEvent(Event event) {
    held.add(event);
  }

  @Override
  public void onStatus(Status status) {
    console.warn(status, sampleRateHz);
  }

  /** Prints the rows whose place is certain once the detector has reached this frame. */
  void printSettled(long frame) {
    printBefore(frame - (long) (HOLD_SECONDS * sampleRateHz));
  }

  void printRest() {
    printBefore(Long.MAX_VALUE);
  }

  private void printBefore(long frame) {
    while (!held.isEmpty() && held.element().onsetSample() < frame) {
      console.result(EventsTable.row(held.remove()));
    }
    console.flush();
  }
}
