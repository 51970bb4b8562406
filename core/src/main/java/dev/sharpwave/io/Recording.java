package dev.sharpwave.io;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.signal.SignalSpec;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A recorded signal, read from start to end in constant memory.
 *
 * <p>For one thread at a time; its methods block on the file. It gives nothing from the header
 * fields that identify a patient. Only Sharpwave implements this interface, which may gain methods.
 */
public interface Recording extends Closeable {
  /**
   * Opens an EDF, BDF, BrainVision, EEGLAB, XDF or text file, which is recognised by its content,
   * or the folder into which a pipeline has recorded. Of several rates it reads the one with the
   * most EEG; {@link ReadOptions#withChannels} reaches the others.
   *
   * @throws IOException if it cannot be read; the message names the file and the cause
   */
  static Recording open(Path file) throws IOException {
    return open(file, ReadOptions.defaults());
  }

  /**
   * As {@link #open(Path)}, with options. XDF and text files are read through once, to time them.
   */
  static Recording open(Path file, ReadOptions options) throws IOException {
    return OpenFile.open(file, options).mainPart();
  }

  /** The rate and the labels, which are distinct. */
  SignalSpec signal();

  /** The recording's length in frames, including those of its gaps. */
  long frameCount();

  /**
   * Reads the next frames into the start of the caller's array, in microvolts. Frames in a gap,
   * where recording was paused, read as NaN, so that later frames keep their times. One call never
   * crosses the start or the end of a gap.
   *
   * @return the number of frames read, from 1 to {@code maxFrames}, or -1 at the end
   * @throws IllegalArgumentException if {@code maxFrames} is below 1 or more than the array holds
   */
  int read(float[] interleaved, int maxFrames) throws IOException;

  /**
   * If the next frame lies in a gap, moves to the gap's end.
   *
   * @return the number of frames passed over, which is 0 outside a gap
   */
  long skipGap() throws IOException;

  /**
   * Gives a detector the rest of the recording, gaps included, and then finishes it.
   *
   * @throws InterruptedIOException if the thread is interrupted, whose flag stays set
   */
  default void feed(Detector detector) throws IOException {
    Playback.play(this, detector::process, detector::skip);
    detector.finish();
  }

  /**
   * Collects all the annotations, in order of onset. This may read through the whole file; it does
   * not change what {@link #read} gives next.
   */
  List<Annotation> annotations() throws IOException;

  /** What was assumed or left out in opening the file, as sentences for a person. */
  List<String> warnings();
}
