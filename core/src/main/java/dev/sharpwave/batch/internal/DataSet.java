package dev.sharpwave.batch.internal;

import dev.sharpwave.file.internal.AtomicFile;
import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.io.internal.ForeignFormats;
import dev.sharpwave.io.internal.edf.RecordedFile;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.text.internal.JsonObject;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The recordings in a folder or a BIDS data set, and where the events of each belong. */
public final class DataSet {
  private static final Pattern RECORDING =
      Pattern.compile(
          "(?is).*\\.(edf|bdf|rec|[va]hdr|set|xdf|csv|tsv|txt|"
              + ForeignFormats.LISTED_EXTENSIONS
              + ")");
  private static final Pattern TEXT = Pattern.compile("(?is).*\\.(csv|tsv|txt)");
  private static final Pattern BIDS_RECORDING =
      Pattern.compile("(?s).*_i?eeg\\.(?!json$|eeg$|dat$|[va]mrk$|fdt$|tsv$)[^.]*");
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?is)(.*_)?(events|review|channels|electrodes|scans|sessions|participants|readme)\\.[^.]*");
  private static final Set<String> BIDS_SKIPPED_FOLDERS =
      Set.of("derivatives", "sourcedata", "code", "stimuli");

  private final Path root;
  private final Path out;
  private final boolean bids;
  private final List<Path> recordings = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();

  /** Walks the folder, on any file system. With no {@code out}, events go to the usual place. */
  public DataSet(Path root, @Nullable Path out) throws IOException {
    this.root = root;
    this.out = out == null ? root.resolve(Siblings.USUAL_OUT) : out;
    bids = Files.exists(root.resolve("dataset_description.json"));
    // Links are followed, since DataLad keeps every file of a data set as one.
    Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Walk());
    dropBrainVisionData();
    Collections.sort(recordings);
  }

  /** Whether a path is a folder of several recordings, unlike the folder of one bed's files. */
  public static boolean isFolderOfRecordings(Path path) throws IOException {
    return Files.isDirectory(path) && !RecordedFile.isFolderOfThem(path);
  }

  /**
   * Where the table of one recording goes: as a search of its BIDS data set or else of its folder
   * would put it.
   */
  public static Path usualTable(Path recording) {
    List<Path> places = Siblings.usualPlaces(recording, "_events.tsv");
    Path root = recording.toAbsolutePath().normalize().getParent();
    for (int up = 0; root != null; up++, root = root.getParent()) {
      if (Files.exists(root.resolve("dataset_description.json"))) {
        return places.get(up);
      }
    }
    return places.get(0);
  }

  /** The folder that the events go to. */
  public Path out() {
    return out;
  }

  /** A message for each folder that could not be listed. */
  public List<String> unreadable() {
    return unreadable;
  }

  /** Whether a file is text that need not be a recording, such as someone's notes. */
  public boolean mayBeOtherText(Path file) {
    return !bids && TEXT.matcher(name(file)).matches();
  }

  /**
   * The events file of each recording, whose name has this ending, in the same tree under the
   * output folder.
   */
  public Map<Path, Path> outputs(String ending) {
    Map<Path, Long> sharing =
        recordings.stream()
            .collect(
                Collectors.groupingBy(
                    file -> Siblings.withEnding(file, ending), Collectors.counting()));
    Map<Path, Path> outputs = new LinkedHashMap<>();
    for (Path file : recordings) {
      Path plain = Siblings.withEnding(file, ending);
      Path own =
          sharing.getOrDefault(plain, 1L) == 1 ? plain : file.resolveSibling(name(file) + ending);
      outputs.put(file, out.resolve(root.relativize(own)));
    }
    return outputs;
  }

  /** Makes the output of a BIDS data set a derivative one. */
  public void describeOutput(BatchSearch.Host host) throws IOException {
    Path path = out.resolve("dataset_description.json");
    if (bids && !Files.exists(path)) {
      var program = new JsonObject().with("Name", "Sharpwave").with("Version", Sidecar.version());
      var description =
          new JsonObject()
              .with("Name", "Events detected by Sharpwave")
              .with("BIDSVersion", "1.9.0")
              .with("DatasetType", "derivative")
              .with("GeneratedBy", List.of(program));
      try (AtomicFile file = host.create(path)) {
        Sidecar.commit(description, file);
      }
    }
  }

  /** The line that ends a run. It is an error if there was no recording at all. */
  public String summary(int searched, int finished, int failed) throws IOException {
    requireAny(searched + finished + failed);
    return "%s searched, %s skipped as finished, %s failed. The events are in %s."
        .formatted(searched, finished, failed, out);
  }

  /** Refuses a folder in which no recording was found. */
  public void requireAny(int recordingCount) throws IOException {
    if (recordingCount == 0) {
      throw new IOException(root + ": there is no recording in this folder");
    }
  }

  /**
   * Nihon Kohden's recordings end in .eeg. So do BrainVision's data files, which lie beside a
   * header that need not share their name.
   */
  private void dropBrainVisionData() {
    Set<Path> foldersWithHeaders =
        recordings.stream()
            .filter(file -> name(file).matches("(?is).*\\.[va]hdr"))
            .map(file -> file.resolveSibling(""))
            .collect(Collectors.toSet());
    recordings.removeIf(
        file -> isEegFile(file) && foldersWithHeaders.contains(file.resolveSibling("")));
  }

  private static boolean isEegFile(Path file) {
    return name(file).matches("(?is).*\\.eeg");
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private final class Walk extends SimpleFileVisitor<Path> {
    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
        throws IOException {
      if (name(folder).endsWith(".mefd")
          || (!folder.equals(root) && RecordedFile.isFolderOfThem(folder))) {
        recordings.add(folder);
        return FileVisitResult.SKIP_SUBTREE;
      }
      boolean skipped =
          name(folder).startsWith(".")
              || name(folder).equals("derivatives")
              || (bids && BIDS_SKIPPED_FOLDERS.contains(name(folder)))
              || (Files.exists(out) && Files.isSameFile(folder, out));
      return skipped && !folder.equals(root)
          ? FileVisitResult.SKIP_SUBTREE
          : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      String name = name(file);
      // A BIDS recording in a format without a reader is listed too, so that it is reported.
      boolean named =
          bids
              ? BIDS_RECORDING.matcher(name).matches()
              : RECORDING.matcher(name).matches() && !COMPANION.matcher(name).matches();
      if (!name.startsWith(".") && (named || isEegFile(file))) {
        recordings.add(file);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) {
      if (!(cause instanceof FileSystemLoopException)) {
        unreadable.add(String.valueOf(FileErrors.explain(file, cause).getMessage()));
      }
      return FileVisitResult.CONTINUE;
    }
  }
}
