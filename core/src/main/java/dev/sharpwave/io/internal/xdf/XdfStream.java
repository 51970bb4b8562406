package dev.sharpwave.io.internal.xdf;

import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.input.SampleType;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.text.internal.XmlNode;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The header of one stream in an XDF file.
 *
 * @param sampleType null for text
 * @param nominalHz 0 if the stream is irregular
 * @param headerAt where its XML lies in the file
 */
record XdfStream(
    long id,
    String name,
    String type,
    int channelCount,
    double nominalHz,
    @Nullable SampleType sampleType,
    long headerAt,
    int headerBytes,
    XdfClock clock) {
  private static final int MOST_NAME_CHARS = 200;

  static XdfStream read(XdfChunks chunk) throws IOException {
    if (chunk.left() > Limits.HEADER_BYTES) {
      throw chunk.error("is a stream header over the limit of " + Limits.HEADER_BYTES + " bytes");
    }
    long at = chunk.cursor().position();
    int bytes = (int) chunk.left();
    XmlNode info;
    try {
      info = XmlNode.parse(withoutDescription(chunk.cursor().text(bytes)));
    } catch (IOException e) {
      throw chunk.error("is a stream header, and " + e.getMessage());
    }
    double count = Text.number(info.childText("channel_count").strip());
    if (!(count >= 1 && count <= SignalSpec.MAX_CHANNELS && count == Math.rint(count))) {
      throw invalid(chunk, info, "channel_count", "1 to " + SignalSpec.MAX_CHANNELS);
    }
    double hz = Text.number(info.childText("nominal_srate").strip());
    if (!(hz == 0 || (hz >= 1e-6 && hz <= SignalSpec.MAX_RATE_HZ))) {
      throw invalid(chunk, info, "nominal_srate", "0 to " + (long) SignalSpec.MAX_RATE_HZ);
    }
    SampleType type =
        switch (info.childText("channel_format").strip().toLowerCase(Locale.ROOT)) {
          case "int8" -> SampleType.INT_8;
          case "int16" -> SampleType.INT_16;
          case "int32" -> SampleType.INT_32;
          case "int64" -> SampleType.INT_64;
          case "float32" -> SampleType.IEEE_FLOAT_32;
          case "double64" -> SampleType.IEEE_FLOAT_64;
          case "string" -> null;
          default -> throw invalid(chunk, info, "channel_format", "a format of LSL");
        };
    String name = brief(info, "name");
    return new XdfStream(
        chunk.streamId(),
        name,
        brief(info, "type"),
        (int) count,
        hz,
        type,
        at,
        bytes,
        new XdfClock());
  }

  /** LSL lets a program put malformed XML there, which must not cost the samples. */
  private static String withoutDescription(String xml) {
    int start = xml.indexOf("<desc>");
    int end = xml.lastIndexOf("</desc>");
    return start < 0 || end < start || xml.contains("<!DOCTYPE")
        ? xml
        : xml.substring(0, start) + "<desc>" + xml.substring(end);
  }

  boolean holdsMarkers() {
    return sampleType == null
        || (nominalHz == 0 && type.toLowerCase(Locale.ROOT).matches(".*(marker|event|trigger).*"));
  }

  boolean isEeg() {
    return type.matches("(?i)[is]?eeg|ecog|exg|lfp");
  }

  @Override
  public String toString() {
    return id + " " + Text.quote(name);
  }

  private static String brief(XmlNode info, String field) {
    String text = info.childText(field).strip();
    return text.substring(0, Math.min(MOST_NAME_CHARS, text.length()));
  }

  private static IOException invalid(XdfChunks chunk, XmlNode info, String field, String expected) {
    return chunk.error(
        "has a " + field + " of " + Text.quote(info.childText(field)) + "; it must be " + expected);
  }
}
