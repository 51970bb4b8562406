package dev.sharpwave.record.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.io.internal.edf.RecordedFile;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.journal.internal.JournalLine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Deletes a recording's oldest files. A file with an alert has a small file NAME.alert beside it,
 * and goes only when none without one is left. Those with a seizure or a reader's verdicts go last.
 */
record SizeLimit(Path folder, Consumer<JournalLine> journal) {
  private static final String SEIZURE = AlertNotice.word(Alert.Cause.SEIZURE);

  static void mark(Path recorded, Alert.Cause cause) throws IOException {
    String word = AlertNotice.word(cause);
    if (Files.exists(recorded) && !causes(recorded).contains(word)) {
      Files.writeString(
          markOf(recorded), word + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
  }

  private static Path markOf(Path recorded) {
    return Siblings.withEnding(recorded, ".alert");
  }

  private static List<String> causes(Path recorded) throws IOException {
    return Files.exists(markOf(recorded))
        ? Files.readAllLines(markOf(recorded), StandardCharsets.ISO_8859_1)
        : List.of();
  }

  /** Returns the files that it deleted. With no limit, it does not even look. */
  List<Path> dropDownTo(long bytes, long limitBytes) throws IOException {
    if (limitBytes == Long.MAX_VALUE || !Files.isDirectory(folder)) {
      return List.of();
    }
    NavigableMap<Integer, List<Path>> byWorth = new TreeMap<>();
    long total = 0;
    for (Path file : RecordedFile.pathsIn(folder)) {
      boolean precious =
          causes(file).contains(SEIZURE)
              || Files.exists(Siblings.withEnding(file, Verdicts.ENDING));
      byWorth
          .computeIfAbsent(
              precious ? 2 : Files.exists(markOf(file)) ? 1 : 0, worth -> new ArrayList<>())
          .add(file);
      total += Files.size(file);
    }
    List<Path> dropped = new ArrayList<>();
    for (Path file : byWorth.values().stream().flatMap(List::stream).toList()) {
      if (total > bytes) {
        total -= Files.size(file);
        Files.delete(file);
        Files.deleteIfExists(markOf(file));
        journal.accept(JournalLine.remark("recording_dropped", "file", file.toString()));
        dropped.add(file);
      }
    }
    return dropped;
  }
}
