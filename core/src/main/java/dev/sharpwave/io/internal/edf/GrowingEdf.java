package dev.sharpwave.io.internal.edf;

import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.signal.SignalSpec;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes an EDF+ or BDF+ file that can be read at every moment, so that a crash loses only what was
 * not yet saved. A missing sample repeats the one before it, and missing frames are annotated.
 */
public final class GrowingEdf implements Closeable {
  private static final int MOST_RECORD_SECONDS = 2;

  /** Room for about eight notes in each record. More wait for the next. */
  private static final int ANNOTATION_BYTES = 300;

  private static final int RECORD_COUNT_AT = 236;

  private final Path path;
  private final SignalSpec signal;
  private final EdfStart start;
  private final int sampleBytes;
  private final int digitalMax;
  private final BigDecimal recordSeconds;
  private final int recordFrames;
  private final byte[] header;
  private final byte[] record;
  private final double[] stepsPerMicrovolt;
  private final int[] newest;
  private final Deque<Annotation> notes = new ArrayDeque<>();
  private @Nullable RandomAccessFile file; // An interrupt would close a channel.
  private long frames;
  private long savedFrames;
  private long missingFrames;

  /**
   * Plans a file, which appears with its first record. A name that ends in .bdf gets 24 bits.
   *
   * @param peakMicrovolts each channel's range. Larger samples are cut off
   */
  public GrowingEdf(Path path, SignalSpec signal, double[] peakMicrovolts, EdfStart start)
      throws IOException {
    this.path = path;
    this.signal = signal;
    this.start = start;
    int channels = signal.channelCount();
    if (channels > EdfLayout.MAX_CHANNELS) {
      throw new IOException(
          "EDF holds at most " + EdfLayout.MAX_CHANNELS + " channels, not " + channels);
    }
    sampleBytes = path.toString().endsWith(".bdf") ? 3 : 2;
    digitalMax = EdfLayout.digitalMax(sampleBytes);
    recordSeconds = EdfLayout.recordSeconds(signal, MOST_RECORD_SECONDS);
    recordFrames = (int) Math.round(recordSeconds.doubleValue() * signal.sampleRateHz());
    List<RecordedChannel> named =
        IntStream.range(0, channels)
            .mapToObj(c -> new RecordedChannel(signal.labels().get(c), signal.types().get(c)))
            .toList();
    List<String> peaks =
        IntStream.range(0, channels)
            .mapToObj(
                c ->
                    EdfLayout.peakText(
                        signal.labels().get(c),
                        Math.min(EdfLayout.MAX_PEAK_MICROVOLTS, peakMicrovolts[c])))
            .toList();
    stepsPerMicrovolt =
        peaks.stream().mapToDouble(peak -> digitalMax / Double.parseDouble(peak)).toArray();
    header =
        EdfLayout.header(
            start,
            sampleBytes,
            1,
            recordSeconds,
            named.stream().map(RecordedChannel::labelField).toList(),
            named.stream().map(RecordedChannel::transducerField).toList(),
            peaks,
            recordFrames,
            ANNOTATION_BYTES);
    record = new byte[channels * recordFrames * sampleBytes + ANNOTATION_BYTES];
    newest = new int[channels];
  }

  /** Each channel's largest magnitude among the samples that a file could hold. */
  public static double[] peaksOf(float[] samples, int channels) {
    double[] peaks = new double[channels];
    for (int i = 0; i < samples.length; i += channels) {
      for (int c = 0; c < channels; c++) {
        float size = Math.abs(samples[i + c]);
        if (size > peaks[c] && size <= EdfLayout.MAX_PEAK_MICROVOLTS) {
          peaks[c] = size;
        }
      }
    }
    return peaks;
  }

  /** Appends interleaved frames, and saves each record that they fill. */
  public void append(float[] samples) throws IOException {
    for (int i = 0; i < samples.length; i += newest.length) {
      boolean missing = true;
      int place = (int) (frames % recordFrames);
      for (int c = 0; c < newest.length; c++) {
        if (Math.abs(samples[i + c]) <= EdfLayout.MAX_PEAK_MICROVOLTS) {
          missing = false;
          newest[c] =
              Math.max(
                  -digitalMax,
                  Math.min(digitalMax, (int) Math.rint(samples[i + c] * stepsPerMicrovolt[c])));
        }
        put(c, place);
      }
      if (!missing && missingFrames > 0) {
        notes.add(skipped(frames - missingFrames, frames));
      }
      missingFrames = missing ? missingFrames + 1 : 0;
      if (++frames % recordFrames == 0) {
        save();
      }
    }
  }

  /** Adds an annotation, which is saved with the next record that has room. */
  public void note(double seconds, String text) {
    notes.add(Annotation.of(Math.rint(1e3 * seconds) / 1e3, 0, text));
  }

  /** Saves the newest record. One that is not full is padded, and is saved again as it fills. */
  public void save() throws IOException {
    if (frames == savedFrames) {
      return;
    }
    long index = (frames - 1) / recordFrames;
    long end = (index + 1) * recordFrames;
    for (int place = (int) (frames - index * recordFrames); place < recordFrames; place++) {
      for (int c = 0; c < newest.length; c++) {
        put(c, place);
      }
    }
    int noted = putAnnotations(index, end);
    try {
      write(index);
    } catch (IOException e) {
      throw FileErrors.explain(path, e);
    }
    savedFrames = frames;
    if (frames == end) {
      IntStream.range(0, noted).forEach(i -> notes.remove());
      missingFrames = 0;
    }
  }

  /** Returns how many of the notes found room. */
  private int putAnnotations(long index, long endFrame) {
    var lists =
        new StringBuilder(start.recordList(recordSeconds.multiply(BigDecimal.valueOf(index))));
    if (frames - missingFrames < endFrame) {
      lists.append(EdfLayout.list(skipped(frames - missingFrames, endFrame), start));
    }
    int noted = 0;
    for (Annotation note : notes) {
      String list = EdfLayout.list(note, start);
      if (lists.length() + list.length() > ANNOTATION_BYTES) {
        break;
      }
      lists.append(list);
      noted++;
    }
    byte[] bytes =
        Arrays.copyOf(lists.toString().getBytes(StandardCharsets.US_ASCII), ANNOTATION_BYTES);
    System.arraycopy(bytes, 0, record, record.length - ANNOTATION_BYTES, ANNOTATION_BYTES);
    return noted;
  }

  private Annotation skipped(long fromFrame, long toFrame) {
    return Annotation.of(
        EdfLayout.toMicrosecond(fromFrame / signal.sampleRateHz()),
        EdfLayout.toMicrosecond((toFrame - fromFrame) / signal.sampleRateHz()),
        EdfLayout.SKIPPED);
  }

  private void put(int channel, int place) {
    int at = (channel * recordFrames + place) * sampleBytes;
    for (int b = 0; b < sampleBytes; b++) {
      record[at + b] = (byte) (newest[channel] >> (8 * b));
    }
  }

  private void write(long index) throws IOException {
    if (file == null) {
      // No reader opens a file without a record, so it gets its name only once it has one.
      Path temporary = path.resolveSibling(".sharpwave.part");
      Files.write(
          temporary,
          ByteBuffer.allocate(header.length + record.length).put(header).put(record).array());
      Files.move(temporary, path);
      file = new RandomAccessFile(path.toFile(), "rw");
      return;
    }
    file.seek(header.length + index * record.length);
    file.write(record);
    file.seek(RECORD_COUNT_AT);
    file.writeBytes(String.format(Locale.ROOT, "%-8d", index + 1));
  }

  /** Waits until what was saved would survive a power cut. */
  public void sync() throws IOException {
    if (file != null) {
      file.getFD().sync();
    }
  }

  public Path path() {
    return path;
  }

  public long frames() {
    return frames;
  }

  public long savedFrames() {
    return savedFrames;
  }

  /** The file's size. */
  public long bytes() {
    return header.length + (savedFrames + recordFrames - 1) / recordFrames * record.length;
  }

  /** Saves nothing more, and cuts off the part of a record that a full disk has left. */
  @Override
  public void close() throws IOException {
    try (RandomAccessFile open = file) {
      if (open != null && open.length() > bytes()) {
        open.setLength(bytes());
      }
    } finally {
      file = null;
    }
  }
}
