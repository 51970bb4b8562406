package dev.sharpwave.io.internal.brainvision;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.reader.AnnotationList;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.FileContents;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.RecordedRuns;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Units;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Opens a BrainVision recording: a header, a data file and a marker file.
 *
 * <p>A missing marker file, or a marker with no position, does not stop the signal from being read.
 * A New Segment marker is only an annotation: the segments' samples follow each other with no gap.
 */
public final class BrainVisionReader {
  private static final Pattern MARKER_KEY = Pattern.compile("mk\\d+");

  private final InputFile headerFile;
  private final ReadContext context;
  private final BrainVisionHeader header;

  private BrainVisionReader(InputFile headerFile, ReadContext context) throws IOException {
    this.headerFile = headerFile;
    this.context = context;
    header = new BrainVisionHeader(headerFile);
  }

  public static FileContents read(InputFile headerFile, ReadContext context) throws IOException {
    BrainVisionReader reader = new BrainVisionReader(headerFile, context);
    Track track = reader.track();
    Optional<Path> markers = reader.find("MarkerFile", ".vmrk", ".amrk");
    if (markers.isEmpty()) {
      if (!reader.header.text("MarkerFile").isEmpty()) {
        context.warn("the marker file is missing, so there are no annotations");
      }
      return new FileContents("BrainVision", List.of(track), List::of);
    }
    InputFile markerFile = context.open(markers.get());
    return new FileContents(
        "BrainVision", List.of(track), () -> reader.markers(markerFile, track.rateHz()));
  }

  /** The data file that a header leads to. */
  public static Optional<Path> dataFile(Path header) throws IOException {
    try (ReadContext context = new ReadContext(ReadOptions.defaults())) {
      return new BrainVisionReader(context.open(header), context).dataFile();
    }
  }

  private Optional<Path> dataFile() throws IOException {
    return find("DataFile", ".eeg", ".dat", ".seg");
  }

  private Track track() throws IOException {
    header.choice("DataType", "TIMEDOMAIN");
    int count = (int) header.whole("NumberOfChannels", 1, SignalSpec.MAX_CHANNELS);
    double rateHz = header.rateHz();
    if (!header.text("Ch" + (count + 1)).isEmpty()) {
      throw header.invalid("NumberOfChannels", "no less than the number of Ch entries");
    }
    List<Channel> channels = new ArrayList<>();
    // A V-Amp stores one channel more than its header lists, which holds no signal.
    boolean extra = headerFile.path().toString().matches("(?is).*\\.ahdr");
    double[] gains = new double[extra ? count + 1 : count];
    for (int c = 0; c < count; c++) {
      String name = "Ch" + (c + 1);
      String entry = header.text(name);
      if (entry.isEmpty() && !header.text("Ch1").isEmpty()) {
        throw header.invalid(name, "there, since NumberOfChannels is " + count);
      }
      String[] fields = BrainVisionIni.fields(entry, 5);
      String resolution = fields[2];
      String unit = fields[3];
      if (unit.matches("\\d+") && resolution.matches("-?\\d+")) {
        context.warn("the resolutions are taken to have decimal commas");
        resolution += "." + unit;
        unit = fields[4];
      }
      unit = unit.isEmpty() ? "uV" : unit;
      gains[c] = (resolution.isEmpty() ? 1 : Text.number(resolution)) * Units.scale(unit);
      if (Double.isNaN(gains[c])) {
        throw header.invalid(name, "a name, a reference, a number for the resolution, and a unit");
      }
      channels.add(new Channel(c, fields[0], unit, gains[c] != 0));
    }
    Optional<Path> path = dataFile();
    if (path.isEmpty()) {
      throw headerFile.error(
          "its DataFile %s is not beside it, nor is %s.eeg"
              .formatted(Text.quote(header.text("DataFile")), Siblings.stem(headerFile.path())));
    }
    InputFile data = context.open(path.get());
    boolean byFrame =
        header.choice("DataOrientation", "MULTIPLEXED", "VECTORIZED").equals("MULTIPLEXED");
    BrainVisionSamples samples =
        header.choice("DataFormat", "BINARY", "ASCII").equals("ASCII")
            ? new BrainVisionAscii(data, header, byFrame, gains, context)
            : new BrainVisionBinary(data, header, byFrame, gains, context);
    long stated = header.whole("DataPoints", 0, 1L << 50);
    if (samples.frames() == 0) {
      throw data.error("it holds no whole frame of " + count + " channels");
    } else if (stated > 0 && stated != samples.frames()) {
      context.warn(
          "the header counts %s data points; reading the %s that the file holds"
              .formatted(stated, samples.frames()));
    }
    return new Track(rateHz, channels, RecordedRuns.unbroken(samples.frames()), samples);
  }

  /** The file that an entry names or, since people rename them, one with the header's name. */
  private Optional<Path> find(String entry, String... extensions) throws IOException {
    String stem = Siblings.stem(headerFile.path());
    String written = header.text(entry).replace("$b", stem);
    String name =
        written.substring(Math.max(written.lastIndexOf('/'), written.lastIndexOf('\\')) + 1);
    Optional<Path> named = Siblings.named(headerFile.path(), name);
    for (String extension : extensions) {
      Optional<Path> own = Siblings.named(headerFile.path(), stem + extension);
      // After a renaming, the old name may even belong to another recording.
      if (own.isPresent()
          && !own.equals(named)
          && (named.isEmpty() || name.toLowerCase(Locale.ROOT).endsWith(extension))) {
        context.warn(
            "the header's %s is %s; reading %s, which has the header's own name"
                .formatted(entry, Text.quote(name), own.get().getFileName()));
        return own;
      }
    }
    return named;
  }

  private List<Annotation> markers(InputFile file, double rateHz) throws IOException {
    AnnotationList annotations = new AnnotationList(file);
    List<String> unusable = new ArrayList<>();
    BrainVisionIni.read(
        file,
        Long.MAX_VALUE,
        (section, key, value) -> {
          if (section.equals("markeruserinfos") || !MARKER_KEY.matcher(key).matches()) {
            return;
          }
          String[] fields = BrainVisionIni.fields(value, 10);
          // A comma that the writer left unescaped in the description shifts the later fields.
          int at = 2;
          String description = fields[1];
          for (; at < 8 && !fields[at].isEmpty() && Double.isNaN(Text.number(fields[at])); at++) {
            description += ", " + fields[at];
          }
          double position = Text.number(fields[at]);
          double points = Text.number(fields[at + 1]);
          String type = fields[0];
          if (position >= 0) {
            String text = type + (type.isEmpty() || description.isEmpty() ? "" : "/") + description;
            double seconds = points > 0 ? points / rateHz : 0;
            annotations.add(Math.max(0, position - 1) / rateHz, seconds, text);
          } else if (unusable.size() < Limits.STREAMS) {
            unusable.add(Text.quote(key));
          }
        });
    if (!unusable.isEmpty()) {
      context.warn(
          "these markers have no position, and are left out: " + ChannelLabels.some(unusable));
    }
    return annotations.sorted();
  }
}
