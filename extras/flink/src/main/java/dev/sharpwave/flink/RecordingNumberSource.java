package dev.sharpwave.flink;

import java.util.List;
import java.util.stream.LongStream;
import org.apache.flink.api.connector.source.lib.NumberSequenceSource;

/** The numbers from 0 up, one at a time to whichever task is free. */
final class RecordingNumberSource extends NumberSequenceSource {
  private static final long serialVersionUID = 1;

  RecordingNumberSource(int count) {
    super(0, count - 1L);
  }

  /** Flink would give each task a fixed range at the start. */
  @Override
  protected List<NumberSequenceSplit> splitNumberRange(long from, long to, int tasks) {
    return LongStream.rangeClosed(from, to)
        .mapToObj(number -> new NumberSequenceSplit(Long.toString(number), number, number))
        .toList();
  }
}
