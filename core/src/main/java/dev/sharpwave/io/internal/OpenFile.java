package dev.sharpwave.io.internal;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.bids.BidsChannels;
import dev.sharpwave.io.internal.bids.BidsElectrodes;
import dev.sharpwave.io.internal.brainvision.BrainVisionReader;
import dev.sharpwave.io.internal.edf.JoinedFiles;
import dev.sharpwave.io.internal.edf.RecordedFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.FileContents;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.ChannelRole;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.signal.internal.Leads;
import dev.sharpwave.signal.internal.Units;
import dev.sharpwave.text.internal.Text;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A recording in any format, as one {@link Recording} for each of its rates. */
public final class OpenFile implements Closeable {
  /**
   * A channel that is read, and where.
   *
   * @param unit {@code uV} for any voltage, or else the file's own word
   * @param samples how many were recorded, gaps left out
   */
  public record Entry(
      String label,
      String unit,
      double rateHz,
      int part,
      int index,
      long samples,
      ChannelRole role) {}

  private final Path path;
  private final ReadContext context;
  private final FileContents contents;
  private final List<Recording> parts = new ArrayList<>();
  private final SortedMap<Integer, Entry> entries = new TreeMap<>();

  private OpenFile(Path path, ReadContext context) throws IOException {
    this.path = path;
    this.context = context;
    contents =
        Files.isDirectory(path) && RecordedFile.isFolderOfThem(path)
            ? JoinedFiles.read(path, context)
            : Formats.read(context.open(path), context);
    List<Channel> all =
        contents.tracks().stream()
            .flatMap(track -> track.channels().stream())
            .sorted(Comparator.comparingInt(Channel::order))
            .toList();
    checkLimits(all);
    ChannelSelection selection = ChannelSelection.choose(path, all, context);
    Map<Channel, String> labels = selection.labels;
    Map<String, Integer> grids = new LinkedHashMap<>(BidsElectrodes.gridsBeside(path, context));
    grids.keySet().retainAll(new Leads(List.copyOf(labels.values())).contacts.keySet());
    grids.putAll(context.options().grids());
    List<Track> tracks = new ArrayList<>(contents.tracks());
    tracks.sort(Comparator.comparingDouble((Track track) -> -eegSamplesPerSecond(track, labels)));
    for (Track track : tracks) {
      addPart(track, selection, grids);
    }
  }

  /**
   * Opens a file, which is recognised by its content.
   *
   * @throws IOException naming the file and the cause
   */
  public static OpenFile open(Path path, ReadOptions options) throws IOException {
    if (Files.isDirectory(path)) {
      ForeignFormats.refuse(path, "");
    }
    ReadContext context = new ReadContext(options);
    try {
      return new OpenFile(path, context);
    } catch (IOException | RuntimeException e) {
      context.close();
      throw e;
    }
  }

  /** The recording, and the files beside or above it on which its signal depends. */
  public static List<Path> inputs(Path recording) throws IOException {
    List<Path> files = new ArrayList<>(List.of(recording));
    if (Files.isDirectory(recording)) {
      return RecordedFile.pathsIn(recording);
    }
    files.addAll(BidsChannels.tables(recording));
    Siblings.named(recording, Siblings.stem(recording) + ".fdt").ifPresent(files::add);
    if (recording.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.[va]hdr")) {
      BrainVisionReader.dataFile(recording).ifPresent(files::add);
    }
    return files;
  }

  private void checkLimits(List<Channel> all) throws IOException {
    for (Channel channel : all) {
      if (Math.max(channel.label().length(), channel.unit().length()) > Limits.LABEL_CHARS) {
        throw new IOException(
            "%s: the label or unit of channel %s is over the limit of %s characters"
                .formatted(path, Text.quote(channel.label()), Limits.LABEL_CHARS));
      }
    }
    for (Track track : contents.tracks()) {
      if (track.runs().spanFrames() / track.rateHz() > Limits.SPAN_SECONDS) {
        throw new IOException(
            "%s: at its sample rate of %s Hz, it is longer than the limit of a year"
                .formatted(path, track.rateHz()));
      }
    }
  }

  private static double eegSamplesPerSecond(Track track, Map<Channel, String> labels) {
    return track.rateHz()
        * track.channels().stream()
            .filter(labels::containsKey)
            .mapToDouble(channel -> ChannelLabels.isEeg(channel.label()) ? 1 : 1e-9)
            .sum();
  }

  private void addPart(Track track, ChannelSelection selection, Map<String, Integer> grids)
      throws IOException {
    Map<Channel, String> labels = selection.labels;
    List<Channel> channels = track.channels();
    int[] chosen =
        IntStream.range(0, channels.size())
            .filter(c -> labels.containsKey(channels.get(c)))
            .toArray();
    if (chosen.length == 0) {
      return;
    }
    List<Channel> kept = IntStream.of(chosen).mapToObj(channels::get).toList();
    SignalSpec signal;
    try {
      signal =
          SignalSpec.of(
                  track.rateHz(),
                  kept.stream()
                      .map(channel -> Objects.requireNonNull(labels.get(channel)))
                      .toList())
              .withTypes(kept.stream().map(selection::typeOf).toList());
      for (Map.Entry<String, Integer> grid : grids.entrySet()) {
        signal = signal.withGrid(grid.getKey(), grid.getValue());
      }
    } catch (IllegalArgumentException e) {
      throw new IOException(path + ": by its header, " + e.getMessage(), e);
    }
    List<ChannelRole> roles = ChannelRole.of(signal);
    for (int c = 0; c < kept.size(); c++) {
      Channel channel = kept.get(c);
      String fault = selection.faults.get(channel);
      ChannelRole role =
          fault == null || !roles.get(c).isEeg()
              ? roles.get(c)
              : new ChannelRole(
                  Units.isOther(channel.unit()) ? "other" : "bad",
                  fault
                      .replace("their", "its")
                      .replace("they have", "it has")
                      .replace("them", "it"));
      String unit = Units.isOther(channel.unit()) ? channel.unit() : "uV";
      entries.put(
          channel.order(),
          new Entry(
              signal.labels().get(c),
              unit,
              track.rateHz(),
              parts.size(),
              c,
              track.runs().recordedFrames(),
              role));
    }
    parts.add(new TrackRecording(this, signal, track, chosen));
    long missing = track.runs().spanFrames() - track.runs().recordedFrames();
    if (missing > 0 && parts.size() == 1) {
      context.warn(
          "the recording has gaps of " + Text.rounded(missing / track.rateHz()) + " s in all");
    }
  }

  /**
   * When the first sample was taken, on the recorder's clock, if the file says so. It can identify
   * a patient.
   */
  public Optional<LocalDateTime> start() {
    return contents.start();
  }

  /** The format's name. */
  public String format() {
    return contents.format();
  }

  /** One recording for each rate, the one with the most EEG first. Closing one closes all. */
  public List<Recording> parts() {
    return List.copyOf(parts);
  }

  /**
   * The first of {@link #parts}, with a warning that names the channels of the others.
   *
   * @throws IOException if there is none, after closing the file
   */
  public Recording mainPart() throws IOException {
    requireSignal();
    String rate = Text.plain(parts.get(0).signal().sampleRateHz());
    context.warnOfChannels(
        "are left out, because their rate is not " + rate + " Hz",
        entries.values().stream().filter(entry -> entry.part() > 0).map(Entry::label).toList());
    try {
      List<String> pairs = context.options().pairs();
      return pairs.isEmpty()
          ? parts.get(0)
          : new PairedRecording(parts.get(0), Derivation.ofPairs(parts.get(0).signal(), pairs));
    } catch (IllegalArgumentException e) {
      close();
      throw new IOException(paths().get(0) + ": " + e.getMessage(), e);
    }
  }

  /** Refuses a file that has no samples, after closing it. */
  public void requireSignal() throws IOException {
    if (parts.isEmpty()) {
      close();
      throw new IOException(path + ": the file holds no signal");
    }
  }

  /** The channels of all parts, in the file's order. */
  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  /** Every file that the recording consists of, or that describes it. */
  public List<Path> paths() throws IOException {
    return Files.isDirectory(path)
        ? Stream.concat(Stream.of(path), RecordedFile.pathsIn(path).stream()).toList()
        : context.paths();
  }

  public List<Annotation> annotations() throws IOException {
    return contents.annotations().read();
  }

  /** What has been assumed or left out so far. Reading the annotations may add to it. */
  public List<String> warnings() {
    return context.warnings();
  }

  @Override
  public void close() throws IOException {
    context.close();
  }
}
