package dev.sharpwave.lsl.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.XmlNode;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** A stream's description without its {@code desc}, and where to reach it. */
public record StreamHeader(
    String name,
    String type,
    int channelCount,
    double sampleRateHz,
    ValueFormat format,
    String sourceId,
    String uid,
    String sessionId,
    String hostname,
    double version,
    double createdAtSeconds,
    String address,
    int dataPort,
    int servicePort) {
  private static final int MAX_NAME_CHARS = 255;
  private static final int MAX_FIELD_CHARS = 4_096;

  /**
   * Describes a new outlet. Its source id is the same after a restart, so that consumers can
   * recover. It differs between machines and origins, so that they never recover to another bed.
   */
  public static StreamHeader forOutlet(
      String name, String type, int channelCount, double sampleRateHz, ValueFormat format) {
    return forOutlet(name, "", type, channelCount, sampleRateHz, format);
  }

  /** The same for a stream that is derived from the one named {@code origin}. */
  public static StreamHeader forOutlet(
      String name,
      String origin,
      String type,
      int channelCount,
      double sampleRateHz,
      ValueFormat format) {
    if (name.isBlank() || name.length() > MAX_NAME_CHARS || !PeerText.oneLine(name).equals(name)) {
      throw new IllegalArgumentException(
          "the stream name is %s; it must have 1 to %s characters and no control characters"
              .formatted(PeerText.quote(name), MAX_NAME_CHARS));
    }
    // liblsl puts source ids into queries unescaped, so this one has no quotes.
    String sourceId =
        "sharpwave-"
            + UUID.nameUUIDFromBytes(
                String.join("\n", MachineName.get(), origin, name).getBytes(UTF_8));
    String uid = UUID.randomUUID().toString();
    return new StreamHeader(
        name, type, channelCount, sampleRateHz, format, sourceId, uid, "", "", 1.1, 0, "", 0, 0);
  }

  /** This header with what is known only once the outlet is listening. */
  public StreamHeader servedAt(
      String session, String host, double nowSeconds, int tcpPort, int udpPort) {
    return new StreamHeader(
        name,
        type,
        channelCount,
        sampleRateHz,
        format,
        sourceId,
        uid,
        session,
        host,
        version,
        nowSeconds,
        address,
        tcpPort,
        udpPort);
  }

  /** Validates what a peer at {@code address} sent. Any address in the XML is ignored. */
  public static StreamHeader from(XmlNode info, String address) throws ProtocolException {
    String name = text(info, "name");
    String uid = text(info, "uid");
    if (name.isEmpty()) {
      throw invalid(info, "name", "it must not be empty");
    }
    // The uid goes back to the peer inside a request line.
    if (!uid.matches("\\p{Graph}+")) {
      throw invalid(info, "uid", "it must be one printable word");
    }
    String family = family(address);
    return new StreamHeader(
        name,
        text(info, "type"),
        integer(info, "channel_count", SignalSpec.MAX_CHANNELS),
        number(info, "nominal_srate", 0),
        format(info),
        text(info, "source_id"),
        uid,
        text(info, "session_id"),
        text(info, "hostname"),
        number(info, "version", 0),
        number(info, "created_at", -Double.MAX_VALUE),
        address,
        integer(info, family + "data_port", 65_535),
        integer(info, family + "service_port", 65_535));
  }

  /** The info element, with a {@code desc} that holds the given elements. */
  public XmlNode toXml(List<XmlNode> description) {
    List<XmlNode> fields = new ArrayList<>();
    fields.add(XmlNode.leaf("name", name));
    fields.add(XmlNode.leaf("type", type));
    fields.add(XmlNode.leaf("channel_count", channelCount));
    fields.add(XmlNode.leaf("channel_format", format.wireName()));
    fields.add(XmlNode.leaf("source_id", sourceId));
    fields.add(XmlNode.leaf("nominal_srate", sampleRateHz));
    fields.add(XmlNode.leaf("version", version));
    fields.add(XmlNode.leaf("created_at", createdAtSeconds));
    fields.add(XmlNode.leaf("uid", uid));
    fields.add(XmlNode.leaf("session_id", sessionId));
    fields.add(XmlNode.leaf("hostname", hostname));
    for (String family : List.of("v4", "v6")) {
      boolean used = family.equals(family(address));
      fields.add(XmlNode.leaf(family + "address", used ? address : ""));
      fields.add(XmlNode.leaf(family + "data_port", used ? dataPort : 0));
      fields.add(XmlNode.leaf(family + "service_port", used ? servicePort : 0));
    }
    fields.add(XmlNode.branch("desc", description));
    return XmlNode.branch("info", fields);
  }

  /** How much signal to ask the source to queue for us: a minute, or 6,000 irregular frames. */
  public int queueFrames() {
    return (int) Math.ceil(60 * Math.max(100, Math.min(sampleRateHz, SignalSpec.MAX_RATE_HZ)));
  }

  /** A message about this stream, in which {@code predicate} follows its name and address. */
  public String message(String predicate) {
    return "LSL stream " + PeerText.quote(name) + " at " + address + " " + predicate;
  }

  private static String family(String address) {
    return address.contains(":") ? "v6" : "v4";
  }

  private static String text(XmlNode info, String field) throws ProtocolException {
    String text = info.childText(field);
    if (text.length() > MAX_FIELD_CHARS) {
      throw invalid(info, field, "the limit is " + MAX_FIELD_CHARS + " characters");
    }
    return text;
  }

  private static ValueFormat format(XmlNode info) throws ProtocolException {
    for (ValueFormat format : ValueFormat.values()) {
      if (format.wireName().equals(info.childText("channel_format").strip())) {
        return format;
      }
    }
    throw invalid(info, "channel_format", "that is not an LSL format");
  }

  private static int integer(XmlNode info, String field, int max) throws ProtocolException {
    String text = info.childText(field).strip();
    int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
    if (value < 1 || value > max) {
      throw invalid(info, field, "it must be 1 to " + max);
    }
    return value;
  }

  private static double number(XmlNode info, String field, double min) throws ProtocolException {
    double value;
    try {
      // Some senders write numbers in their own locale.
      value = Double.parseDouble(text(info, field).replace(',', '.'));
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!Double.isFinite(value) || value < min) {
      throw invalid(info, field, "it must be a number" + (min == 0 ? ", 0 or more" : ""));
    }
    return value;
  }

  private static ProtocolException invalid(XmlNode info, String field, String rule) {
    String stream = PeerText.quote(info.childText("name"));
    String value = PeerText.quote(info.childText(field));
    return new ProtocolException(
        "the " + field + " of stream " + stream + " is " + value + ", but " + rule);
  }
}
