package dev.sharpwave.io.internal;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An EDF, EDF+C or EDF+D file, read record by record. */
final class EdfRecording implements Recording {
  private static final double MAX_SPAN_SECONDS = 366 * 86_400.0;

  private final InputFile file;
  private final EdfHeader header;
  private final SignalSpec signal;
  private final EdfDecoder decoder;
  private final EdfAnnotations annotations;
  private final List<String> warnings = new ArrayList<>();
  private final int recordFrames;
  private final long records;
  private final double originSeconds;
  private final long frameCount;

  private long record;
  private long recordStartFrame;
  private long position;

  EdfRecording(InputFile file) throws IOException {
    this.file = file;
    header = EdfHeader.read(file);
    var channels = EdfChannels.choose(file, header, warnings);
    signal = channels.spec();
    recordFrames = channels.samplesPerRecord();
    records = countRecords();
    annotations = new EdfAnnotations(file, header);
    double firstSeconds = annotations.startSeconds(0);
    originSeconds = Double.isNaN(firstSeconds) ? 0 : firstSeconds;
    frameCount = measure();
    decoder = new EdfDecoder(file, header, channels);
  }

  private long countRecords() throws IOException {
    long dataBytes = file.size() - header.position(0);
    long present = dataBytes / header.recordBytes();
    long declared = header.declaredRecords();
    if (present == 0) {
      throw file.error(
          "the file holds no whole data record: by the header's samples per record one takes "
              + (header.recordBytes() + " bytes, and " + dataBytes + " follow the header"));
    }
    if (declared != present) {
      warnings.add(
          (declared < 0 ? "the header gives no count of" : "the header counts " + declared)
              + (" data records; reading the " + present + " that the file holds"));
    }
    if (dataBytes % header.recordBytes() != 0) {
      warnings.add(
          "the last "
              + dataBytes % header.recordBytes()
              + " bytes, less than a record, are left out");
    }
    return present;
  }

  private long measure() throws IOException {
    long recorded = records * recordFrames;
    if (!header.discontinuous()) {
      double lastSeconds = annotations.startSeconds(records - 1) - originSeconds;
      if (Math.abs(lastSeconds - (records - 1) * header.recordSeconds()) > header.recordSeconds()) {
        warnings.add(
            "the records' times do not run on evenly, but the file is not marked EDF+D;"
                + " reading it as continuous");
      }
      return recorded;
    }
    long end = 0;
    for (long r = 0; r < records; r++) {
      end = startFrame(r, end) + recordFrames;
    }
    if (end > recorded) {
      double seconds = Math.rint((end - recorded) / signal.sampleRateHz() * 1000) / 1000;
      warnings.add("the recording has gaps of " + Text.plain(seconds) + " s in all");
    }
    return end;
  }

  /** Where a record starts, given where the one before it ended. */
  private long startFrame(long index, long previousEndFrame) throws IOException {
    if (!header.discontinuous()) {
      return previousEndFrame;
    }
    double seconds = annotations.startSeconds(index) - originSeconds;
    if (!(seconds <= MAX_SPAN_SECONDS)) {
      throw file.error(
          "record "
              + (index + 1)
              + " of this EDF+D file has no start time within a year of its first");
    }
    long frame = Math.round(seconds * signal.sampleRateHz());
    // Writers round these times, some to a millisecond; that is neither a gap nor an overlap.
    double slackFrames = Math.max(1, signal.sampleRateHz() / 1000);
    if (frame < previousEndFrame - slackFrames) {
      throw file.error(
          "record " + (index + 1) + " of this EDF+D file starts before the one before it ends");
    }
    return frame <= previousEndFrame + slackFrames ? previousEndFrame : frame;
  }

  @Override
  public SignalSpec signal() {
    return signal;
  }

  @Override
  public long frameCount() {
    return frameCount;
  }

  @Override
  public int read(float[] interleaved, int maxFrames) throws IOException {
    int channels = signal.channelCount();
    if (maxFrames < 1 || maxFrames > interleaved.length / channels) {
      throw new IllegalArgumentException(
          ("maxFrames is " + maxFrames + "; it must be at least 1, and the array holds ")
              + (interleaved.length / channels + " frames of " + channels + " channels"));
    }
    if (record == records) {
      return -1;
    }
    if (position < recordStartFrame) {
      int missing = (int) Math.min(maxFrames, recordStartFrame - position);
      Arrays.fill(interleaved, 0, missing * channels, Float.NaN);
      position += missing;
      return missing;
    }
    int done = 0;
    while (done < maxFrames && record < records && position >= recordStartFrame) {
      int inRecord = (int) (position - recordStartFrame);
      int frames = decoder.decode(record, inRecord, maxFrames - done, interleaved, done);
      done += frames;
      position += frames;
      if (inRecord + frames == recordFrames && ++record < records) {
        recordStartFrame = startFrame(record, position);
      }
    }
    return done;
  }

  @Override
  public long skipGap() {
    long missing = Math.max(0, recordStartFrame - position);
    position += missing;
    return missing;
  }

  @Override
  public List<Annotation> annotations() throws IOException {
    return annotations.readAll(records, originSeconds);
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
