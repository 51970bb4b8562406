package dev.sharpwave.io.internal.eeglab;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.reader.AnnotationList;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.FileContents;
import dev.sharpwave.io.internal.reader.NotARecording;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.RecordedRuns;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * Opens an EEGLAB .set file, whose samples are in it or in a .fdt file beside it. This is the only
 * class that needs the MAT-file library. Epochs are read one after another.
 */
public final class EeglabReader {
  /** The library reads a file whole, unlike a .fdt, which is read as it is needed. */
  private static final long MOST_SET_BYTES = 1 << 30;

  private static final int SLICE_BYTES = 1 << 20;

  private final InputFile file;
  private final ReadContext context;
  private final Map<String, Array> fields = new HashMap<>();

  private EeglabReader(InputFile file, ReadContext context) throws IOException {
    this.file = file;
    this.context = context;
    try (Source source = Sources.openFile(file.path().toFile())) {
      for (MatFile.Entry entry :
          Mat5.newReader(source).disableSubsystemProcessing().readMat().getEntries()) {
        if (entry.getName().equals("EEG") && entry.getValue() instanceof Struct all) {
          all.getFieldNames().forEach(name -> fields.put(name, all.get(name)));
        } else {
          fields.put(entry.getName(), entry.getValue());
        }
      }
    } catch (IOException e) {
      throw file.error("the MAT file is damaged or cut short: " + e.getMessage());
    }
  }

  public static FileContents read(InputFile file, ReadContext context) throws IOException {
    String remedy = "; save it in EEGLAB with its samples in a .fdt file";
    if (file.size() > MOST_SET_BYTES) {
      throw file.error("a .set file is over the limit of 1 GB" + remedy);
    }
    try {
      var reader = new EeglabReader(file, context);
      Track track = reader.track();
      List<Annotation> events = reader.events(track.rateHz());
      return new FileContents("EEGLAB", List.of(track), () -> events);
    } catch (OutOfMemoryError e) {
      throw file.error("it does not fit in Java's memory" + remedy);
    } catch (RuntimeException | StackOverflowError e) {
      throw file.error("the MAT file is damaged: " + e);
    }
  }

  private Track track() throws IOException {
    Array data = fields.get("data");
    if (data == null || !fields.containsKey("srate")) {
      throw new NotARecording(
          file, "this MAT file is no EEGLAB data set, since it has no data and srate");
    }
    double rateHz = number(fields.get("srate"));
    double count = number(fields.get("nbchan"));
    double epochs = Math.max(1, fields.containsKey("trials") ? number(fields.get("trials")) : 1);
    double frames = number(fields.get("pnts")) * epochs;
    if (!(rateHz > 0
        && rateHz <= SignalSpec.MAX_RATE_HZ
        && count >= 1
        && count <= SignalSpec.MAX_CHANNELS
        && frames >= 1
        && frames < 1e15)) {
      throw file.error(
          "its srate, nbchan and pnts are %s, %s and %s, which describe no signal"
              .formatted(rateHz, count, frames));
    } else if (epochs > 1) {
      context.warn(
          "its "
              + (long) epochs
              + " epochs are read one after another, though they may not have followed each other");
    }
    List<Channel> channels =
        IntStream.range(0, (int) count)
            .mapToObj(
                c ->
                    new Channel(
                        c,
                        text(item("chanlocs", "labels", c)),
                        "uV",
                        true,
                        text(item("chanlocs", "type", c))))
            .toList();
    Track.Opener opener =
        data instanceof Matrix samples
            ? inside(samples, (int) count, (long) frames)
            : beside(text(data), (int) count, (long) frames);
    return new Track(rateHz, channels, RecordedRuns.unbroken((long) frames), opener);
  }

  private Track.Opener inside(Matrix samples, int channels, long frames) throws IOException {
    if (samples.getNumElements() != channels * frames) {
      throw file.error(
          "its data has %s samples, but nbchan and pnts ask for %s"
              .formatted(samples.getNumElements(), channels * frames));
    }
    return chosen -> {
      int[] next = {0};
      return (out, count) -> {
        for (int f = 0, to = 0; f < count; f++, next[0] += channels) {
          for (int c : chosen) {
            out[to++] = (float) samples.getDouble(next[0] + c);
          }
        }
      };
    };
  }

  /** People rename both files, and leave the old name inside. */
  private Track.Opener beside(String named, int channels, long frames) throws IOException {
    Optional<Path> own = Siblings.named(file.path(), Siblings.stem(file.path()) + ".fdt");
    Optional<Path> path =
        own.isPresent() || !named.matches("(?is).*\\.fdt")
            ? own
            : Siblings.named(file.path(), named);
    InputFile data =
        context.open(
            path.orElseThrow(
                () ->
                    file.error(
                        "its samples are in "
                            + Text.quote(named)
                            + ", and no such .fdt file is beside it")));
    int frameBytes = Float.BYTES * channels;
    if (data.size() != frames * frameBytes) {
      throw data.error(
          "it has %s bytes, but the .set file describes %s"
              .formatted(data.size(), frames * frameBytes));
    }
    return chosen -> {
      ByteBuffer slice = ByteBuffer.allocate(SLICE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
      return new Track.Decoder() {
        private long position;

        @Override
        public void skip(long count, int channelCount) {
          position += count * frameBytes;
        }

        @Override
        public void decode(float[] out, int count) throws IOException {
          for (int done = 0, to = 0; done < count; ) {
            int some = Math.min(count - done, SLICE_BYTES / frameBytes);
            data.fill(slice.clear().limit(some * frameBytes), position);
            for (int f = 0; f < some; f++) {
              for (int c : chosen) {
                out[to++] = slice.getFloat(f * frameBytes + Float.BYTES * c);
              }
            }
            position += (long) some * frameBytes;
            done += some;
          }
        }
      };
    };
  }

  /** Latencies count frames from 1. */
  private List<Annotation> events(double rateHz) throws IOException {
    var events = new AnnotationList(file);
    for (int i = 0; fields.get("event") instanceof Struct all && i < all.getNumElements(); i++) {
      double latency = number(item("event", "latency", i));
      double frames = number(item("event", "duration", i));
      if (Double.isFinite(latency)) {
        events.add(
            Math.max(0, latency - 1) / rateHz,
            frames > 0 ? frames / rateHz : 0,
            text(item("event", "type", i)));
      } else {
        context.warn("events with no latency are left out");
      }
    }
    return events.sorted();
  }

  private @Nullable Array item(String list, String field, int index) {
    return fields.get(list) instanceof Struct all
            && index < all.getNumElements()
            && all.getFieldNames().contains(field)
        ? all.get(field, index)
        : null;
  }

  private static double number(@Nullable Array value) {
    return value instanceof Matrix matrix && matrix.getNumElements() > 0
        ? matrix.getDouble(0)
        : Double.NaN;
  }

  private static String text(@Nullable Array value) {
    if (value instanceof Char letters) {
      return letters.asCharSequence().toString().strip();
    }
    return Double.isFinite(number(value)) ? Text.plain(number(value)) : "";
  }
}
