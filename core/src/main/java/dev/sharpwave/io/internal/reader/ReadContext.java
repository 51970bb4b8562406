package dev.sharpwave.io.internal.reader;

import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.signal.internal.ChannelLabels;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The state of opening one recording: its files, the user's options, and what was assumed. */
public final class ReadContext implements Closeable {
  private final ReadOptions options;
  private final List<InputFile> files = new ArrayList<>();
  private final List<Closeable> others = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public ReadContext(ReadOptions options) {
    this.options = options;
  }

  public ReadOptions options() {
    return options;
  }

  /** Opens a file, which is closed with the recording. */
  public InputFile open(Path path) throws IOException {
    InputFile file = InputFile.open(path);
    files.add(file);
    return file;
  }

  /** Has something else closed with the recording. */
  public void closeLater(Closeable other) {
    others.add(other);
  }

  public List<Path> paths() {
    return files.stream().map(InputFile::path).toList();
  }

  public void warn(String sentence) {
    warnings.add(sentence);
  }

  /** Warns of some channels, if there are any. */
  public void warnOfChannels(String what, List<String> labels) {
    if (!labels.isEmpty()) {
      warn("these channels " + what + ": " + ChannelLabels.some(labels));
    }
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() throws IOException {
    for (Closeable other : others) {
      other.close();
    }
    for (InputFile file : files) {
      file.close();
    }
  }
}
