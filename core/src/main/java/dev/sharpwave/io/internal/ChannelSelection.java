package dev.sharpwave.io.internal;

import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.bids.BidsChannels;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.signal.internal.ChannelChoice;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.ChannelRole;
import dev.sharpwave.signal.internal.Units;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Decides which of a file's channels are read, and under which distinct labels. */
final class ChannelSelection {
  private final ReadContext context;

  /** Why each channel is, or by default would be, left out. */
  final Map<Channel, String> faults = new HashMap<>();

  /** Each channel's declared type, from its sidecar or else from the file. */
  final Map<Channel, String> types = new HashMap<>();

  /** The channels to read, each with its label. */
  final Map<Channel, String> labels = new LinkedHashMap<>();

  private ChannelSelection(List<Channel> all, ReadContext context) {
    this.context = context;
    List<String> distinct = distinct(all.stream().map(Channel::label).toList());
    List<String> renamed = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      labels.put(all.get(i), distinct.get(i));
      if (!distinct.get(i).equals(all.get(i).label())) {
        renamed.add(distinct.get(i));
      }
    }
    context.warnOfChannels("are numbered, because their labels are empty or repeated", renamed);
  }

  static ChannelSelection choose(Path path, List<Channel> all, ReadContext context)
      throws IOException {
    ChannelSelection selection = new ChannelSelection(all, context);
    if (!all.isEmpty()) {
      selection.narrow(path);
    }
    return selection;
  }

  private void narrow(Path path) throws IOException {
    ReadOptions options = context.options();
    boolean anyVoltage =
        labels.keySet().stream().anyMatch(channel -> Units.isVoltage(channel.unit()));
    BidsChannels sidecar = BidsChannels.beside(path, List.copyOf(labels.values()), context);
    labels.forEach(
        (channel, label) ->
            types.put(
                channel, sidecar.type(label).isEmpty() ? channel.type() : sidecar.type(label)));
    try {
      ChannelChoice choice =
          ChannelChoice.of(List.copyOf(labels.values()), options.channels(), options.excluded());
      choice
          .unmatchedExclusions()
          .forEach(name -> context.warn("there is no channel " + Text.quote(name) + " to exclude"));
      labels.values().removeIf(choice.negate());
    } catch (IllegalArgumentException e) {
      throw new IOException(path + ": " + e.getMessage(), e);
    }
    boolean everyTypeIsAlike = Set.copyOf(types.values()).size() == 1;
    drop("they have no valid range", channel -> !channel.scaled());
    if (labels.isEmpty()) {
      throw new IOException(path + ": no signal has a valid physical and digital range");
    }
    drop(
        "their unit is not a voltage",
        channel ->
            anyVoltage
                && Units.isOther(channel.unit())
                && (typeOf(channel).isEmpty() || everyTypeIsAlike));
    Map<Channel, String> statuses = new HashMap<>();
    labels.forEach(
        (channel, label) ->
            sidecar.badStatus(label).ifPresent(status -> statuses.put(channel, status)));
    for (String status : new TreeSet<>(statuses.values())) {
      drop(
          "channels.tsv "
              + (status.equalsIgnoreCase("bad")
                  ? "marks them bad"
                  : "gives them the status " + Text.quote(status)),
          channel -> status.equals(statuses.get(channel)));
    }
    // One whose label shows its type is kept, since it can serve as a reference for artifacts.
    drop(
        "they are declared to be of a type that is not EEG",
        channel ->
            ChannelRole.isOtherType(typeOf(channel))
                && (ChannelLabels.isEeg(channel.label()) || Units.isOther(channel.unit())));
    if (labels.isEmpty()) {
      throw new IOException(path + ": every channel is bad or is not EEG");
    }
    context.warnOfChannels(
        "have no valid range, so their values mean nothing", where(c -> !c.scaled()));
    Predicate<String> assumed =
        unit -> !Units.isVoltage(unit) && !(options.everyChannel() && Units.isOther(unit));
    context.warnOfChannels(
        "are taken to be in microvolts, since they name no unit of voltage",
        where(channel -> channel.scaled() && assumed.test(channel.unit())));
  }

  String typeOf(Channel channel) {
    return types.getOrDefault(channel, "");
  }

  /** Only notes the fault, if the user has asked for every channel or has named them. */
  private void drop(String why, Predicate<Channel> unwanted) {
    labels.keySet().stream().filter(unwanted).forEach(channel -> faults.putIfAbsent(channel, why));
    if (!context.options().everyChannel() && context.options().channels().isEmpty()) {
      context.warnOfChannels("are left out, because " + why, where(unwanted));
      labels.keySet().removeIf(unwanted);
    }
  }

  private List<String> where(Predicate<Channel> test) {
    return labels.entrySet().stream()
        .filter(entry -> test.test(entry.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static List<String> distinct(List<String> written) {
    Set<String> reserved = new HashSet<>(written);
    Map<String, Integer> copies = new HashMap<>();
    List<String> labels = new ArrayList<>();
    for (String given : written) {
      String label = given.isEmpty() ? "Ch" + (labels.size() + 1) : given;
      boolean free =
          copies.putIfAbsent(label, 1) == null && (!given.isEmpty() || reserved.add(label));
      String stem = label;
      while (!free) {
        label = stem + "#" + copies.merge(stem, 1, Integer::sum);
        free = reserved.add(label);
      }
      labels.add(label);
    }
    return labels;
  }
}
