package dev.sharpwave.io;

import dev.sharpwave.file.internal.AtomicFile;
import dev.sharpwave.io.internal.edf.EdfLayout;
import dev.sharpwave.io.internal.edf.EdfStart;
import dev.sharpwave.signal.SignalSpec;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;

/**
 * Writes a continuous EDF+ file in constant memory. The file appears, whole, at {@link #commit};
 * closing without that leaves nothing behind. Its header names no patient, and no date unless one
 * is given.
 *
 * <p>For one thread at a time; its methods block on the file. It keeps no array that it is passed.
 */
public final class EdfWriter implements Closeable {
  private final SignalSpec signal;
  private final EdfLayout layout;
  private final double[] stepsPerMicrovolt;
  private final ByteBuffer record;
  private final AtomicFile file;
  private long records;
  private int framesInRecord;
  private boolean usable = true;

  private EdfWriter(Path path, SignalSpec signal, EdfLayout layout) throws IOException {
    this.signal = signal;
    this.layout = layout;
    stepsPerMicrovolt = new double[signal.channelCount()];
    for (int c = 0; c < stepsPerMicrovolt.length; c++) {
      stepsPerMicrovolt[c] = EdfLayout.DIGITAL_MAX / layout.peakMicrovolts(c);
    }
    record = ByteBuffer.allocate(layout.recordBytes()).order(ByteOrder.LITTLE_ENDIAN);
    file = AtomicFile.create(path);
  }

  /**
   * Starts a file, which will replace any other of that name.
   *
   * @param peakMicrovolts each channel's largest magnitude; its resolution is 1/32767 of that
   * @throws IllegalArgumentException if EDF cannot hold the rate, a label, a peak or an annotation
   */
  public static EdfWriter create(
      Path file, SignalSpec signal, double[] peakMicrovolts, List<Annotation> annotations)
      throws IOException {
    return new EdfWriter(
        file,
        signal,
        new EdfLayout(signal, peakMicrovolts, annotations, new EdfStart(Optional.empty())));
  }

  /** The same for a file that bears the local time of its first sample, to the millisecond. */
  public static EdfWriter create(
      Path file,
      SignalSpec signal,
      double[] peakMicrovolts,
      List<Annotation> annotations,
      LocalDateTime start)
      throws IOException {
    return new EdfWriter(
        file,
        signal,
        new EdfLayout(signal, peakMicrovolts, annotations, new EdfStart(Optional.of(start))));
  }

  /**
   * Appends frames, in microvolts. After a failure the writer can only be closed.
   *
   * @throws IllegalArgumentException if the array holds fewer frames, or a sample is NaN or beyond
   *     its channel's peak
   */
  public void write(float[] interleaved, int frames) throws IOException {
    begin();
    int channels = signal.channelCount();
    if (frames < 0 || frames > interleaved.length / channels) {
      throw new IllegalArgumentException(
          "frames is " + frames + "; the array holds 0 to " + interleaved.length / channels);
    }
    for (int f = 0; f < frames; f++) {
      for (int c = 0; c < channels; c++) {
        record.putShort(index(c, framesInRecord), digitise(interleaved[f * channels + c], c));
      }
      if (++framesInRecord == layout.recordFrames()) {
        writeRecord();
      }
    }
    usable = true;
  }

  /**
   * Completes the file. EDF holds whole records, usually of a second, so a last record that is not
   * full repeats its final frame under the annotation {@code BAD_ACQ_SKIP}.
   *
   * @throws IllegalStateException if no frame was written, or an annotation begins after the end
   */
  public void commit() throws IOException {
    begin();
    if (framesInRecord > 0) {
      for (int c = 0; c < signal.channelCount(); c++) {
        for (int f = framesInRecord; f < layout.recordFrames(); f++) {
          record.putShort(index(c, f), record.getShort(index(c, f - 1)));
        }
      }
      writeRecord();
    }
    if (records == 0) {
      throw new IllegalStateException("no frame was written");
    }
    if (!layout.annotationsFit(records)) {
      throw new IllegalStateException("an annotation begins after the end of the signal");
    }
    file.write(ByteBuffer.wrap(layout.header(records)), 0);
    file.commit();
  }

  /** Discards what was written, unless it was committed. May be repeated. */
  @Override
  public void close() throws IOException {
    usable = false;
    file.close();
  }

  // Only a call that succeeds makes the writer usable again, so half a write is never committed.
  private void begin() {
    if (!usable) {
      throw new IllegalStateException("the writer has been committed or closed, or has failed");
    }
    usable = false;
  }

  private int index(int channel, int frame) {
    return 2 * (channel * layout.recordFrames() + frame);
  }

  private short digitise(float microvolts, int channel) {
    double steps = Math.rint(microvolts * stepsPerMicrovolt[channel]);
    if (!(Math.abs(steps) <= EdfLayout.DIGITAL_MAX)) {
      throw new IllegalArgumentException(
          ("a sample of " + signal.labels().get(channel) + " is " + microvolts + " uV; ")
              + ("the channel's peak is " + layout.peakMicrovolts(channel)));
    }
    return (short) steps;
  }

  private void writeRecord() throws IOException {
    record.put(index(signal.channelCount(), 0), layout.annotations(records, framesInRecord));
    file.write(record, layout.headerBytes() + records * layout.recordBytes());
    record.clear();
    records++;
    framesInRecord = 0;
  }
}
