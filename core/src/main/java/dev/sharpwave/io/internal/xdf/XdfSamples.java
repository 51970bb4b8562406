package dev.sharpwave.io.internal.xdf;

import dev.sharpwave.io.internal.input.FileCursor;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.input.SampleType;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Walks the samples of some of an XDF file's streams, in the order of the file. */
final class XdfSamples {
  private final XdfChunks chunks;
  private final Map<Long, XdfStream> streams;
  private XdfStream stream;
  private long leftInChunk;
  private double stampSeconds;
  private ByteBuffer values = ByteBuffer.allocate(0);
  private int valuesAt;
  private String text = "";

  /** Walks one stream or more. */
  XdfSamples(InputFile file, ReadContext context, List<XdfStream> wanted) throws IOException {
    chunks = new XdfChunks(file, context);
    streams = wanted.stream().collect(Collectors.toMap(XdfStream::id, each -> each));
    stream = wanted.get(0);
  }

  /** Moves to the next whole sample, and says whether there was one. */
  boolean next() throws IOException {
    while (true) {
      if (leftInChunk > 0) {
        leftInChunk--;
        if (readSample()) {
          return true;
        } else if (!chunks.isCut()) {
          throw chunks.error(
              "holds fewer samples than its sample count and the stream's channel_count require");
        }
        leftInChunk = 0;
      }
      if (!chunks.next()) {
        return false;
      }
      XdfStream owner = chunks.tag() == XdfChunks.SAMPLES ? streams.get(chunks.streamId()) : null;
      if (owner != null) {
        stream = owner;
        leftInChunk = chunks.count();
        if (leftInChunk < 0 && !chunks.isCut()) {
          throw chunks.error("has no valid sample count");
        }
      }
    }
  }

  private boolean readSample() throws IOException {
    FileCursor cursor = chunks.cursor();
    int stampBytes = chunks.left() > 0 ? cursor.next() : -1;
    if ((stampBytes != 0 && stampBytes != Double.BYTES) || chunks.left() < stampBytes) {
      return false;
    }
    stampSeconds = stampBytes == 0 ? Double.NaN : cursor.need(stampBytes).getDouble();
    SampleType type = stream.sampleType();
    if (type == null) {
      return readText(cursor);
    }
    int bytes = type.bytes * stream.channelCount();
    if (chunks.left() < bytes) {
      return false;
    }
    values = cursor.need(bytes);
    valuesAt = values.position();
    values.position(valuesAt + bytes);
    return true;
  }

  private boolean readText(FileCursor cursor) throws IOException {
    StringJoiner joined = new StringJoiner("\t");
    for (int c = 0; c < stream.channelCount(); c++) {
      long bytes = chunks.count();
      if (bytes < 0 || bytes > chunks.left()) {
        return false;
      } else if (joined.length() + bytes > Limits.LINE_BYTES) {
        throw chunks.error("has a marker over the limit of " + Limits.LINE_BYTES + " bytes");
      }
      joined.add(cursor.text((int) bytes));
    }
    text = joined.toString();
    return true;
  }

  XdfStream stream() {
    return stream;
  }

  /** The sample's stamp on its source's clock; NaN if it is one interval after the last. */
  double stampSeconds() {
    return stampSeconds;
  }

  double value(int channel) {
    SampleType type = Objects.requireNonNull(stream.sampleType());
    return type.get(values, valuesAt + channel * type.bytes);
  }

  /** The sample as a marker's text. */
  String text() {
    return stream.sampleType() == null
        ? text
        : IntStream.range(0, stream.channelCount())
            .mapToDouble(this::value)
            .mapToObj(value -> Double.isFinite(value) ? Text.plain(value) : "NaN")
            .collect(Collectors.joining("\t"));
  }
}
