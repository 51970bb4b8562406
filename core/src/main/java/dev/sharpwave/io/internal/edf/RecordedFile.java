package dev.sharpwave.io.internal.edf;

import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.io.internal.input.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One of the rolling files of a live recording. Its header says where in its run it begins, so the
 * files join to the frame however the clock has drifted.
 *
 * @param run as the journal names it
 * @param firstFrame in the run's signal time
 */
public record RecordedFile(
    Path path, String run, long firstFrame, OffsetDateTime start, double rateHz, long frames) {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSSxx", Locale.ROOT);
  private static final Pattern NAMED = Pattern.compile("(\\d{8}T\\d{6}\\.\\d{3}[+-]\\d{4})\\.bdf");
  private static final Pattern EQUIPMENT = Pattern.compile(".* Sharpwave_([-0-9a-f]+)_(\\d{1,18})");
  private static final int RECORDING_FIELD_AT = 88;

  /** The name has the offset from UTC, for which EDF has no field. */
  public static String name(OffsetDateTime start) {
    return NAME.format(start) + ".bdf";
  }

  public static EdfStart header(OffsetDateTime start, String run, long firstFrame) {
    return new EdfStart(
        Optional.of(start.toLocalDateTime()), "Sharpwave_" + run + "_" + firstFrame);
  }

  /** The files of a folder that are named as the recorder names them, oldest first. */
  public static List<Path> pathsIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> startOf(file).isPresent())
          .sorted(Comparator.comparing(file -> startOf(file).orElseThrow()))
          .toList();
    } catch (IOException e) {
      throw FileErrors.explain(folder, e);
    }
  }

  public static boolean isFolderOfThem(Path folder) throws IOException {
    return !pathsIn(folder).isEmpty();
  }

  private static Optional<OffsetDateTime> startOf(Path file) {
    Matcher name = NAMED.matcher(String.valueOf(file.getFileName()));
    try {
      return name.matches()
          ? Optional.of(OffsetDateTime.parse(name.group(1), NAME))
          : Optional.empty();
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** Reads the header of one of {@link #pathsIn}. */
  public static RecordedFile read(Path path) throws IOException {
    try (InputFile file = InputFile.open(path)) {
      EdfHeader header = EdfHeader.read(file);
      Matcher place = EQUIPMENT.matcher(EdfHeader.text(file.bytes(RECORDING_FIELD_AT, 80), 0, 80));
      int recordFrames = header.signals().get(0).samplesPerRecord();
      if (!place.matches() || recordFrames == 0) {
        throw file.error("Sharpwave did not record this file");
      }
      long records = (file.size() - header.position(0)) / header.recordBytes();
      return new RecordedFile(
          path,
          place.group(1),
          Long.parseLong(place.group(2)),
          startOf(path).orElseThrow(),
          header.rateHz(recordFrames),
          records * recordFrames);
    }
  }

  /** Where it begins in its run's signal time. */
  public double runSeconds() {
    return firstFrame / rateHz;
  }

  public double seconds() {
    return frames / rateHz;
  }

  /** When it begins, in seconds since 1970. */
  public double epochSeconds() {
    return start.toInstant().toEpochMilli() / 1e3;
  }
}
