package dev.sharpwave.train;

import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Excerpts;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads segments from files. */
final class SegmentFiles {
  private static final long MOST_SAMPLES = 1 << 26;
  private static final Pattern PART = Pattern.compile("(?is)\\..*|.*\\.(vmrk|eeg)");
  private static final Pattern NOTE =
      Pattern.compile(
          "(?is)(readme|license)(\\..*)?|thumbs\\.db|desktop\\.ini|.*\\.(md|json|pdf)|.*_(events|channels)\\.tsv");

  private SegmentFiles() {}

  /** In order of name, so that folds are the same on any file system. */
  static List<Path> in(Path folder, Consumer<String> warnings) throws IOException {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.sorted().toList();
    } catch (NotDirectoryException e) {
      throw new IOException(folder + " is not a folder", e);
    } catch (IOException e) {
      throw FileErrors.explain(folder, e);
    }
    List<Path> files = new ArrayList<>();
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      if (PART.matcher(name).matches()) {
        continue;
      }
      if (Files.isDirectory(entry) || NOTE.matcher(name).matches()) {
        warnings.accept("passed over " + entry);
      } else {
        files.add(entry);
      }
    }
    if (files.isEmpty()) {
      throw new IOException(folder + ": there is no file of a segment in this folder");
    }
    return files;
  }

  static Path realPath(Path file) throws IOException {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      throw FileErrors.explain(file, e);
    }
  }

  /** The whole of each EEG channel. */
  static float[][] channels(Path file, Recording recording) throws IOException {
    if (recording.frameCount() > MOST_SAMPLES / recording.signal().channelCount()) {
      throw new IOException(file + " is too long for a segment: it has over 67 million samples");
    }
    Derivation eeg;
    try {
      eeg = Derivation.of(recording.signal(), Montage.AS_RECORDED);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
    List<Excerpts.Place> places =
        IntStream.range(0, eeg.output().channelCount())
            .mapToObj(channel -> new Excerpts.Place(channel, 0, (int) recording.frameCount()))
            .toList();
    return Excerpts.read(recording, eeg, places);
  }

  /** The signal around the middle of each mark; empty where that is not whole. */
  static List<float[]> around(MarkedRecording marked, List<Mark> marks, double seconds)
      throws IOException {
    double rateHz = marked.channels().sampleRateHz();
    int frames = (int) Math.round(seconds * rateHz);
    List<Excerpts.Place> places = new ArrayList<>();
    for (Mark mark : marks) {
      long middle = Math.round((mark.onsetSeconds() + mark.durationSeconds() / 2) * rateHz);
      int channel = marked.channels().labels().indexOf(mark.channel());
      places.add(new Excerpts.Place(channel, middle - frames / 2, frames));
    }
    try (Recording recording = marked.open()) {
      Derivation montage = Derivation.of(recording.signal(), marked.montage());
      return Stream.of(Excerpts.read(recording, montage, places))
          .map(cut -> Excerpts.isWhole(cut) ? cut : new float[0])
          .toList();
    }
  }
}
