package dev.sharpwave.io;

import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;

/** All that a recording gives. */
final class Read {
  final SignalSpec signal;
  final float[] samples;
  final List<Annotation> annotations;
  final String warnings;

  Read(Path file) throws IOException {
    this(file, ReadOptions.defaults());
  }

  Read(Path file, ReadOptions options) throws IOException {
    try (Recording recording = Recording.open(file, options)) {
      signal = recording.signal();
      int channels = signal.channelCount();
      FloatBuffer all = FloatBuffer.allocate((int) recording.frameCount() * channels);
      float[] chunk = new float[7 * channels];
      for (int frames; (frames = recording.read(chunk, 7)) > 0; ) {
        all.put(chunk, 0, frames * channels);
      }
      samples = all.array();
      annotations = recording.annotations();
      warnings = String.join("\n", recording.warnings());
    }
  }
}
