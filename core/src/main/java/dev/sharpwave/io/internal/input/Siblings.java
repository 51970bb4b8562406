package dev.sharpwave.io.internal.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The names of the files that go with a recording. */
public final class Siblings {
  /** Where a search of a folder writes, within that folder. */
  public static final String USUAL_OUT = "derivatives/sharpwave";

  private Siblings() {}

  /** The file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** As BIDS names them: NAME.edf, NAME_eeg.edf and NAME_ieeg.edf all give NAME and the ending. */
  public static Path withEnding(Path recording, String ending) {
    return recording.resolveSibling(stem(recording).replaceFirst("_i?eeg$", "") + ending);
  }

  /**
   * Where a recording's table may be: under the output of a search of any folder above it, or else
   * beside it.
   */
  public static List<Path> usualPlaces(Path recording, String ending) {
    Path beside = withEnding(recording.toAbsolutePath().normalize(), ending);
    List<Path> places = new ArrayList<>();
    for (Path root = beside.getParent(); root != null; root = root.getParent()) {
      places.add(root.resolve(USUAL_OUT).resolve(root.relativize(beside)));
    }
    places.add(beside);
    return places;
  }

  /** The ordinary file of that name beside another, in any case of letters. */
  public static Optional<Path> named(Path beside, String name) throws IOException {
    Path folder = beside.toAbsolutePath().getParent();
    // Compared with the listing, so that no name from a header can lead out of the folder.
    try (Stream<Path> files = Files.list(Objects.requireNonNull(folder))) {
      return files
          .filter(
              file ->
                  name.equalsIgnoreCase(String.valueOf(file.getFileName()))
                      && Files.isRegularFile(file))
          .min(
              Comparator.comparing((Path file) -> !name.equals(String.valueOf(file.getFileName())))
                  .thenComparing(Path::toString))
          .map(file -> beside.resolveSibling(file.getFileName()));
    }
  }
}
