package dev.sharpwave.io.internal.bids;

import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.input.NamedTable;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelNames;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a BIDS channels.tsv says of a recording's channels. */
public final class BidsChannels {
  private static final String SUFFIX = "channels.tsv";
  private static final Set<String> GOOD = Set.of("", "good", "ok");

  /** From sub-X/ses-Y/ieeg up to the data set's root. */
  private static final int MOST_LEVELS = 4;

  private final Map<String, String> badStatuses = new HashMap<>();
  private final Map<String, String> types = new HashMap<>();

  private BidsChannels() {}

  /** Reads the table that applies to a recording; without one, every channel is good. */
  public static BidsChannels beside(Path recording, List<String> labels, ReadContext context)
      throws IOException {
    BidsChannels channels = new BidsChannels();
    Optional<Path> table = find(recording, SUFFIX);
    if (table.isPresent()) {
      var names = new ChannelNames(labels);
      List<String> unmatched = new ArrayList<>();
      NamedTable rows = new NamedTable(context.open(table.get()), List.of("name"));
      for (int count = 0; rows.next(); count++) {
        if (count == SignalSpec.MAX_CHANNELS || rows.text("name").length() > Limits.LABEL_CHARS) {
          throw rows.error("the table is over the limit on channels or on a name's length");
        }
        List<String> named = names.matching(rows.text("name"));
        for (String label : named) {
          channels.types.put(label, rows.text("type"));
          if (!GOOD.contains(rows.text("status").strip().toLowerCase(Locale.ROOT))) {
            channels.badStatuses.put(label, rows.text("status"));
          }
        }
        if (named.isEmpty()) {
          unmatched.add(Text.quote(rows.text("name")));
        }
      }
      context.warnOfChannels("are in channels.tsv, but not in the recording", unmatched);
    }
    return channels;
  }

  /** A channel's status, if it is anything but good. */
  public Optional<String> badStatus(String label) {
    return Optional.ofNullable(badStatuses.get(label));
  }

  /** Empty if none is given. */
  public String type(String label) {
    return types.getOrDefault(label, "");
  }

  /** The tables that a recording's channels depend on. */
  public static List<Path> tables(Path recording) throws IOException {
    return Stream.concat(
            find(recording, SUFFIX).stream(), find(recording, BidsElectrodes.SUFFIX).stream())
        .toList();
  }

  /** By BIDS's inheritance: the nearest table whose name has only parts of the recording's. */
  static Optional<Path> find(Path recording, String suffix) throws IOException {
    Path own = Siblings.withEnding(recording, "_" + suffix);
    String name = String.valueOf(recording.getFileName());
    if (Files.isRegularFile(own) || !name.startsWith("sub-")) {
      return Optional.of(own).filter(Files::isRegularFile);
    }
    List<String> parts = new ArrayList<>(List.of(name.split("_", -1)));
    parts.add(suffix);
    Path folder = recording.toAbsolutePath().getParent();
    for (int level = 0; folder != null && level < MOST_LEVELS; level++) {
      try (Stream<Path> files = Files.list(folder)) {
        Optional<Path> best =
            files
                .filter(
                    file ->
                        file.toString().endsWith(suffix)
                            && parts.containsAll(
                                List.of(
                                    String.valueOf(file.getFileName())
                                        .replaceFirst("_space-[^_]*", "")
                                        .split("_", -1))))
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
