package dev.sharpwave.io.internal;

import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.signal.internal.ChannelLabels;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The state of opening one recording: its files, the user's options, and what was assumed. */
final class Opening implements Closeable {
  private final ReadOptions options;
  private final List<InputFile> files = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  Opening(ReadOptions options) {
    this.options = options;
  }

  ReadOptions options() {
    return options;
  }

  /** Opens a file, which is closed with the recording. */
  InputFile open(Path path) throws IOException {
    InputFile file = InputFile.open(path);
    files.add(file);
    return file;
  }

  List<Path> paths() {
    return files.stream().map(InputFile::path).toList();
  }

  void warn(String sentence) {
    warnings.add(sentence);
  }

  /** Warns of some channels, if there are any. */
  void warnOfChannels(String what, List<String> labels) {
    if (!labels.isEmpty()) {
      warn("channels " + what + ": " + ChannelLabels.some(labels));
    }
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() throws IOException {
    for (InputFile file : files) {
      file.close();
    }
  }
}
