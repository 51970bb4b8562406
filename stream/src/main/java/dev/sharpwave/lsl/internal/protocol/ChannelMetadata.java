package dev.sharpwave.lsl.internal.protocol;

import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Units;
import dev.sharpwave.text.internal.XmlNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Labels and units from a stream's {@code desc}, which LSL does not check and may be anything. */
public final class ChannelMetadata {

  private final List<String> labels = new ArrayList<>();
  private final List<String> types = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final float[] microvoltsPerUnit;
  private boolean needsScaling;

  private ChannelMetadata(int channelCount) {
    microvoltsPerUnit = new float[channelCount];
    Arrays.fill(microvoltsPerUnit, 1);
  }

  /** Reads the channels from the whole XML of a stream. */
  public static ChannelMetadata parse(String xml, int channelCount) {
    ChannelMetadata metadata = new ChannelMetadata(channelCount);
    List<XmlNode> channels;
    try {
      channels = XmlNode.parse(xml).select("desc/channels/channel");
    } catch (IOException e) {
      // liblsl lets programs put malformed names in desc; the samples are good all the same.
      return metadata.useDefaults("the stream's description is unusable (" + e.getMessage() + ")");
    }
    if (channels.size() != channelCount) {
      return metadata.useDefaults(
          channels.isEmpty()
              ? "the stream does not describe its channels"
              : "the stream has " + channelCount + " channels but describes " + channels.size());
    }
    metadata.readLabels(channels);
    metadata.readUnits(channels);
    metadata.readTypes(channels);
    return metadata;
  }

  private ChannelMetadata useDefaults(String why) {
    for (int channel = 0; channel < microvoltsPerUnit.length; channel++) {
      labels.add(numbered(channel));
      types.add("");
    }
    warnings.add(why + "; its channels are numbered from Ch1 and taken to be in microvolts");
    return this;
  }

  private void readLabels(List<XmlNode> channels) {
    Set<String> taken = new HashSet<>();
    List<String> renamed = new ArrayList<>();
    for (XmlNode channel : channels) {
      String given = PeerText.oneLine(channel.childText("label")).strip();
      String label = given.isEmpty() ? numbered(labels.size()) : given;
      while (!taken.add(label)) {
        label += "#" + (labels.size() + 1);
      }
      if (!label.equals(given)) {
        renamed.add(PeerText.quote(label));
      }
      labels.add(label);
    }
    if (!renamed.isEmpty()) {
      warnings.add(
          "channels with a missing or repeated label were named " + ChannelLabels.some(renamed));
    }
  }

  private void readUnits(List<XmlNode> channels) {
    List<String> unknown = new ArrayList<>();
    for (int channel = 0; channel < channels.size(); channel++) {
      String unit = channels.get(channel).childText("unit");
      float scale = (float) Units.microvolts(Units.ofLsl(unit));
      if (Float.isNaN(scale)) {
        unknown.add(
            PeerText.quote(labels.get(channel))
                + (unit.isBlank() ? "" : " in " + PeerText.quote(unit)));
      } else {
        microvoltsPerUnit[channel] = scale;
        needsScaling |= scale != 1;
      }
    }
    if (!unknown.isEmpty()) {
      warnings.add(
          "channels with no unit of voltage are taken to be in microvolts: "
              + ChannelLabels.some(unknown));
    }
  }

  /** Among voltages, a channel that has no type and measures something else is no EEG. */
  private void readTypes(List<XmlNode> channels) {
    List<String> units =
        channels.stream().map(channel -> Units.ofLsl(channel.childText("unit"))).toList();
    boolean anyVoltage = units.stream().anyMatch(Units::isVoltage);
    for (int channel = 0; channel < channels.size(); channel++) {
      String type = PeerText.oneLine(channels.get(channel).childText("type")).strip();
      types.add(type.isEmpty() && anyVoltage && Units.isOther(units.get(channel)) ? "MISC" : type);
    }
  }

  /** Each channel's declared type, or an empty text. */
  public List<String> types() {
    return List.copyOf(types);
  }

  private static String numbered(int channel) {
    return "Ch" + (channel + 1);
  }

  /** The {@code desc} content for an outlet of a type. Only EEG is said to be in microvolts. */
  public static List<XmlNode> describe(String type, List<String> labels) {
    List<XmlNode> channels = labels.stream().map(label -> describeChannel(type, label)).toList();
    return labels.isEmpty() ? List.of() : List.of(XmlNode.branch("channels", channels));
  }

  private static XmlNode describeChannel(String type, String label) {
    XmlNode name = XmlNode.leaf("label", label);
    XmlNode kind = XmlNode.leaf("type", type);
    return XmlNode.branch(
        "channel",
        type.equals("EEG")
            ? List.of(name, XmlNode.leaf("unit", "microvolts"), kind)
            : List.of(name, kind));
  }

  /** One distinct label for each channel. */
  public List<String> labels() {
    return List.copyOf(labels);
  }

  /** What was assumed. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Converts interleaved frames from each channel's unit, in place. */
  public void toMicrovolts(float[] samples, int frames) {
    int channels = microvoltsPerUnit.length;
    for (int start = 0; needsScaling && start < frames * channels; start += channels) {
      for (int channel = 0; channel < channels; channel++) {
        samples[start + channel] *= microvoltsPerUnit[channel];
      }
    }
  }
}
