package dev.sharpwave.io.internal.bids;

import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.input.NamedTable;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a BIDS channels.tsv says of a recording's channels. */
public final class BidsChannels {
  private static final String SUFFIX = "channels.tsv";
  private static final Set<String> EEG_TYPES =
      Set.of("", "EEG", "IEEG", "ECOG", "SEEG", "DBS", "N/A");

  /** From sub-X/ses-Y/ieeg up to the data set's root. */
  private static final int MOST_LEVELS = 4;

  private final Set<String> bad = new HashSet<>();
  private final Set<String> notEeg = new HashSet<>();

  private BidsChannels() {}

  /** Reads the table that applies to a recording; without one, every channel is good. */
  public static BidsChannels beside(Path recording, ReadContext context) throws IOException {
    BidsChannels channels = new BidsChannels();
    Optional<Path> table = find(recording);
    if (table.isPresent()) {
      NamedTable rows = new NamedTable(context.open(table.get()), List.of("name"));
      for (int count = 0; rows.next(); count++) {
        if (count == SignalSpec.MAX_CHANNELS || rows.text("name").length() > Limits.LABEL_CHARS) {
          throw rows.error("the table is over the limit on channels or on a name's length");
        }
        if (rows.text("status").equalsIgnoreCase("bad")) {
          channels.bad.add(key(rows.text("name")));
        }
        if (!EEG_TYPES.contains(rows.text("type").toUpperCase(Locale.ROOT))) {
          channels.notEeg.add(key(rows.text("name")));
        }
      }
    }
    return channels;
  }

  public boolean isBad(String label) {
    return bad.contains(key(label));
  }

  public boolean isNotEeg(String label) {
    return notEeg.contains(key(label));
  }

  private static String key(String label) {
    return ChannelLabels.bare(label).toUpperCase(Locale.ROOT);
  }

  /** By BIDS's inheritance: the nearest table whose name has only parts of the recording's. */
  public static Optional<Path> find(Path recording) throws IOException {
    Path own = Siblings.withEnding(recording, "_" + SUFFIX);
    String name = String.valueOf(recording.getFileName());
    if (Files.isRegularFile(own) || !name.startsWith("sub-")) {
      return Optional.of(own).filter(Files::isRegularFile);
    }
    List<String> parts = new ArrayList<>(List.of(name.split("_", -1)));
    parts.add(SUFFIX);
    Path folder = recording.toAbsolutePath().getParent();
    for (int level = 0; folder != null && level < MOST_LEVELS; level++) {
      try (Stream<Path> files = Files.list(folder)) {
        Optional<Path> best =
            files
                .filter(
                    file ->
                        file.toString().endsWith(SUFFIX)
                            && parts.containsAll(
                                List.of(String.valueOf(file.getFileName()).split("_", -1))))
                .max(
                    Comparator.comparingInt((Path file) -> file.toString().length())
                        .thenComparing(Path::toString));
        if (best.isPresent()) {
          return best;
        }
      }
      boolean inSubject = String.valueOf(folder.getFileName()).matches("i?eeg|ses-.*|sub-.*");
      folder = inSubject ? folder.getParent() : null;
    }
    return Optional.empty();
  }
}
