package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.file.internal.OutputFile;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.text.internal.Tsv;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a table of verdicts. Each change reads it anew and replaces it whole, under a lock. */
public final class VerdictTable {
  private static final String HEADER =
      "onset\tduration\ttrial_type\tchannel\tsubtype\treviewed_at\tsample";

  private VerdictTable() {}

  /** Returns the rows that it removed, once the table is on disk. */
  static synchronized List<Verdicts.Row> change(
      Path table, Predicate<Verdicts.Row> removed, List<Verdicts.Row> added) throws IOException {
    try {
      Files.createDirectories(Objects.requireNonNull(table.toAbsolutePath().getParent()));
    } catch (IOException e) {
      throw FileErrors.explain(table, e);
    }
    try (var lockFile =
        new RandomAccessFile(
            table.resolveSibling("." + table.getFileName() + ".lock").toFile(), "rw")) {
      lockFile.getChannel().lock();
      if (Files.exists(table) && !isOurs(table)) {
        throw new IOException(
            table + " has other columns than the viewer writes, and is left as it is. Rename it.");
      }
      List<Verdicts.Row> rows = Verdicts.read(table, 0);
      String text =
          Stream.concat(rows.stream().filter(removed.negate()), added.stream())
              .sorted(Comparator.comparingDouble(row -> row.mark().onsetSeconds()))
              .map(VerdictTable::line)
              .collect(Collectors.joining("", HEADER + "\n", ""));
      OutputFile.write(table, text.getBytes(StandardCharsets.UTF_8));
      return rows.stream().filter(removed).toList();
    }
  }

  /** Whether it has just the viewer's columns, so that writing it again loses nothing. */
  public static boolean isOurs(Path table) {
    try (var lines = Files.newBufferedReader(table, StandardCharsets.ISO_8859_1)) {
      return String.valueOf(lines.readLine()).replaceFirst("^\\W{3}", "").equals(HEADER);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static String line(Verdicts.Row row) {
    Mark mark = row.mark();
    return String.join(
            "\t",
            Tsv.cell(mark.onsetSeconds(), 6),
            Tsv.cell(mark.durationSeconds(), 6),
            Tsv.cell(mark.trialType()),
            Tsv.cell(mark.channel()),
            Tsv.cell(mark.subtype().orElse("")),
            Tsv.cell(row.at()),
            row.random() ? "random" : Tsv.MISSING)
        + "\n";
  }
}
