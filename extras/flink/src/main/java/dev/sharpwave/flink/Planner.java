package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.DataSet;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.input.Siblings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a data set's recordings in order. It asks once for each folder, not once for each file. */
final class Planner {
  private final Map<Path, Map<Path, StoreAttributes>> folders = new HashMap<>();

  private Planner() {}

  /** The largest come first, so that the job does not end with one task on a long recording. */
  static List<RecordingTask> plan(DataSet data, String tableEnding) {
    var planner = new Planner();
    return data.outputs(tableEnding).entrySet().stream()
        .map(
            pair ->
                new RecordingTask(
                    pair.getKey().toString(),
                    pair.getValue().toString(),
                    data.mayBeOtherText(pair.getKey()),
                    planner.bytes(pair.getKey()),
                    planner.tableMillis(pair.getValue())))
        .sorted(Comparator.comparingLong(RecordingTask::bytes).reversed())
        .toList();
  }

  private long bytes(Path recording) {
    try {
      if (!recording.toString().matches("(?is).*\\.vhdr")) {
        return Files.size(recording);
      }
      // Most data files have their header's name, which saves reading it.
      Optional<StoreAttributes> data =
          find(recording.resolveSibling(Siblings.stem(recording) + ".eeg"));
      if (data.isPresent()) {
        return data.get().size();
      }
      long bytes = 0;
      for (Path input : OpenFile.inputs(recording)) {
        bytes += Files.size(input);
      }
      return bytes;
    } catch (IOException | UncheckedIOException e) {
      // The task meets the cause again, and reports it.
      return 0;
    }
  }

  /** By the file system's own clock, so that no two clocks are compared. */
  private long tableMillis(Path table) {
    try {
      return find(table).map(entry -> entry.lastModifiedTime().toMillis()).orElse(Long.MIN_VALUE);
    } catch (IOException e) {
      return Long.MAX_VALUE;
    }
  }

  private Optional<StoreAttributes> find(Path file) throws IOException {
    Path folder = Objects.requireNonNull(file.getParent());
    Map<Path, StoreAttributes> entries = folders.get(folder);
    if (entries == null) {
      try (Stream<Path> files = Files.list(folder)) {
        entries =
            files.collect(
                Collectors.toMap(
                    path -> path,
                    path -> StorePath.of(path).listed().orElseThrow(),
                    (one, same) -> one));
      } catch (NoSuchFileException e) {
        entries = Map.of();
      }
      folders.put(folder, entries);
    }
    return Optional.ofNullable(entries.get(file));
  }
}
