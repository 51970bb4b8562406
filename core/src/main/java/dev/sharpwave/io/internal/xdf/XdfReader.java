package dev.sharpwave.io.internal.xdf;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.internal.input.FileCursor;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.reader.AnnotationList;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.FileContents;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.Timeline;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Units;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.text.internal.XmlNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Opens one signal stream of an XDF file, with all its marker streams as annotations.
 *
 * <p>Time 0 is the signal's first sample, and markers are placed by the recorded clock offsets. A
 * file with no footer or a cut chunk gives every whole sample. Empty streams are passed over. The
 * time lost in a reset of the clock is a gap.
 */
public final class XdfReader {
  public static final String FORMAT = "XDF";

  /** Enough stamps to tell an irregular stream's rate roughly. */
  private static final int SNIFFED_SAMPLES = 2000;

  private final InputFile file;
  private final ReadContext context;
  private final Map<Long, XdfStream> streams = new LinkedHashMap<>();
  private final Map<Long, Long> sampleBytes = new HashMap<>();

  private XdfReader(InputFile file, ReadContext context) {
    this.file = file;
    this.context = context;
  }

  public static FileContents read(InputFile file, ReadContext context) throws IOException {
    XdfReader reader = new XdfReader(file, context);
    reader.index();
    Optional<XdfStream> chosen = reader.choose();
    return chosen.isPresent() ? reader.open(chosen.get()) : reader.markersOnly();
  }

  private void index() throws IOException {
    Set<Long> ended = new HashSet<>();
    for (XdfChunks chunk = new XdfChunks(file, context); chunk.next(); ) {
      XdfStream stream = streams.get(chunk.streamId());
      if (chunk.tag() == XdfChunks.STREAM_HEADER && stream == null && !chunk.isCut()) {
        if (streams.size() == Limits.STREAMS) {
          throw file.error("it has more streams than the limit of " + Limits.STREAMS);
        }
        streams.put(chunk.streamId(), XdfStream.read(chunk));
      } else if (stream == null) {
        context.warn("chunks of a stream that has no header are left out");
      } else if (chunk.tag() == XdfChunks.SAMPLES && chunk.count() > 0) {
        sampleBytes.merge(stream.id(), chunk.left(), Long::sum);
      } else if (chunk.tag() == XdfChunks.CLOCK_OFFSET && chunk.left() >= 2 * Double.BYTES) {
        ByteBuffer in = chunk.cursor().need(2 * Double.BYTES);
        stream.clock().addOffset(in.getDouble(), in.getDouble());
      } else if (chunk.tag() == XdfChunks.STREAM_FOOTER) {
        ended.add(stream.id());
      }
    }
    if (streams.isEmpty()) {
      throw file.error("the XDF file has no whole stream header");
    } else if (ended.size() < streams.size()) {
      context.warn("a stream has no footer, so the recording may have ended in a crash");
    }
  }

  private Optional<XdfStream> choose() throws IOException {
    List<XdfStream> signals =
        streams.values().stream().filter(stream -> !stream.holdsMarkers()).toList();
    Optional<String> asked = context.options().stream();
    if (asked.isPresent()) {
      List<XdfStream> named =
          signals.stream().filter(stream -> stream.name().equals(asked.get())).toList();
      if (named.isEmpty()) {
        named =
            signals.stream()
                .filter(stream -> asked.get().equals(Long.toString(stream.id())))
                .toList();
      }
      if (named.size() != 1) {
        String count = named.isEmpty() ? "no" : "more than one";
        throw file.error(
            "%s signal stream is named %s; choose by number or name from %s"
                .formatted(count, Text.quote(asked.get()), list(signals)));
      }
      return Optional.of(named.get(0));
    }
    List<XdfStream> filled =
        signals.stream().filter(stream -> sampleBytes.containsKey(stream.id())).toList();
    Optional<XdfStream> best =
        filled.stream()
            .max(
                Comparator.comparing(XdfStream::isEeg)
                    .thenComparing(stream -> stream.nominalHz() > 0)
                    .thenComparing(stream -> sampleBytes.getOrDefault(stream.id(), 0L)));
    if (best.isPresent() && filled.size() > 1) {
      context.warn("reading stream " + best.get() + "; --stream chooses among " + list(filled));
    }
    return best;
  }

  private FileContents open(XdfStream stream) throws IOException {
    double expectedHz = stream.nominalHz() > 0 ? stream.nominalHz() : roughRateHz(stream);
    Timeline timeline = new Timeline(file, expectedHz);
    DoubleUnaryOperator clock = stream.clock().corrector();
    for (XdfSamples samples = new XdfSamples(file, context, List.of(stream)); samples.next(); ) {
      timeline.add(clock.applyAsDouble(samples.stampSeconds()));
    }
    timeline.finish(context);
    if (timeline.frames() == 0) {
      throw file.error("stream " + stream + " holds no samples");
    }
    boolean measured =
        stream.nominalHz() == 0 ? timeline.measuredHz() > 0 : timeline.contradicts(expectedHz);
    double rateHz = measured ? timeline.measuredHz() : expectedHz;
    if (measured) {
      context.warn(
          "the stream's nominal rate is %s Hz; using %s Hz, which its timestamps give"
              .formatted(Text.plain(stream.nominalHz()), Text.rounded(rateHz)));
    }
    if (timeline.resets() > 0) {
      context.warn(
          "the stream's clock ran backward with no offset to explain it; the samples are read one after another, and later markers may be misplaced");
    } else if (stream.clock().resets() > 0) {
      context.warn("the stream's clock was reset; its times are joined by the recorded offsets");
    }
    List<Channel> channels = channels(stream);
    double[] gains =
        channels.stream().mapToDouble(channel -> Units.scale(channel.unit())).toArray();
    Track track =
        new Track(
            rateHz, channels, timeline.runs(rateHz), chosen -> decoder(stream, chosen, gains));
    return new FileContents(
        FORMAT, List.of(track), () -> markers(seconds -> timeline.signalSeconds(seconds, rateHz)));
  }

  private FileContents markersOnly() {
    double[] origin = {Double.NaN};
    DoubleUnaryOperator fromFirst =
        seconds -> {
          origin[0] = Double.isNaN(origin[0]) ? seconds : origin[0];
          return seconds - origin[0];
        };
    return new FileContents(FORMAT, List.of(), () -> markers(fromFirst));
  }

  private double roughRateHz(XdfStream stream) throws IOException {
    XdfSamples samples = new XdfSamples(file, context, List.of(stream));
    DoubleStream.Builder stamps = DoubleStream.builder();
    for (int i = 0; i < SNIFFED_SAMPLES && samples.next(); i++) {
      stamps.add(samples.stampSeconds());
    }
    double hz = Timeline.roughRateHz(stamps.build().toArray());
    if (!(hz >= 1e-6 && hz <= SignalSpec.MAX_RATE_HZ)) {
      throw file.error(
          "stream " + stream + " has a nominal_srate of 0, and its timestamps give no rate");
    }
    return hz;
  }

  private List<Channel> channels(XdfStream stream) throws IOException {
    List<XmlNode> described = described(stream);
    List<Channel> channels = new ArrayList<>();
    boolean complete = described.size() == stream.channelCount();
    for (int c = 0; c < stream.channelCount(); c++) {
      XmlNode node = complete ? described.get(c) : XmlNode.leaf("channel", "");
      String unit = Units.ofLsl(node.childText("unit"));
      channels.add(
          new Channel(
              c, node.childText("label").strip(), unit, true, node.childText("type").strip()));
    }
    return channels;
  }

  private List<XmlNode> described(XdfStream stream) throws IOException {
    String xml = new FileCursor(file, stream.headerAt()).text(stream.headerBytes());
    try {
      return XmlNode.parse(xml).select("desc/channels/channel");
    } catch (XmlNode.OverLimit e) {
      throw file.error("in the header of stream " + stream + ", " + e.getMessage());
    } catch (IOException e) {
      context.warn("the stream's labels and units are unknown, since " + e.getMessage());
      return List.of();
    }
  }

  private Track.Decoder decoder(XdfStream stream, int[] chosen, double[] gains) throws IOException {
    XdfSamples samples = new XdfSamples(file, context, List.of(stream));
    return (out, frames) -> {
      for (int f = 0, to = 0; f < frames; f++) {
        if (!samples.next()) {
          throw file.error("the file changed while it was read");
        }
        for (int c : chosen) {
          out[to++] = (float) (gains[c] * samples.value(c));
        }
      }
    };
  }

  private List<Annotation> markers(DoubleUnaryOperator toSignalSeconds) throws IOException {
    AnnotationList annotations = new AnnotationList(file);
    List<XdfStream> sources = streams.values().stream().filter(XdfStream::holdsMarkers).toList();
    if (sources.isEmpty()) {
      return List.of();
    }
    Map<Long, DoubleUnaryOperator> clocks = new HashMap<>();
    Map<Long, Double> previous = new HashMap<>();
    for (XdfSamples samples = new XdfSamples(file, context, sources); samples.next(); ) {
      XdfStream stream = samples.stream();
      double stamp = samples.stampSeconds();
      if (!Double.isFinite(stamp)) {
        stamp =
            previous.getOrDefault(stream.id(), 0.0)
                + (stream.nominalHz() > 0 ? 1 / stream.nominalHz() : 0);
      }
      previous.put(stream.id(), stamp);
      double seconds =
          clocks
              .computeIfAbsent(stream.id(), id -> stream.clock().corrector())
              .applyAsDouble(stamp);
      annotations.add(
          Math.rint(toSignalSeconds.applyAsDouble(seconds) * 1e6) / 1e6, 0, samples.text());
    }
    return annotations.sorted();
  }

  private static String list(List<XdfStream> streams) {
    return streams.isEmpty()
        ? "none"
        : ChannelLabels.some(streams.stream().map(XdfStream::toString).toList());
  }
}
