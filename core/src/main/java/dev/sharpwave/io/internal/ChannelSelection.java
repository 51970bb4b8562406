package dev.sharpwave.io.internal;

import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.bids.BidsChannels;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.signal.internal.ChannelChoice;
import dev.sharpwave.signal.internal.ChannelLabels;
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
import java.util.function.Predicate;

/** Decides which of a file's channels are read, and under which distinct labels. */
final class ChannelSelection {
  private final ReadContext context;
  private final Map<Channel, String> labels = new LinkedHashMap<>();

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

  /** The channels to read, each with its label. */
  static Map<Channel, String> choose(Path path, List<Channel> all, ReadContext context)
      throws IOException {
    ChannelSelection selection = new ChannelSelection(all, context);
    if (!all.isEmpty()) {
      selection.narrow(path);
    }
    return selection.labels;
  }

  private void narrow(Path path) throws IOException {
    ReadOptions options = context.options();
    boolean anyVoltage =
        labels.keySet().stream().anyMatch(channel -> Units.isVoltage(channel.unit()));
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
    if (!options.everyChannel() && options.channels().isEmpty()) {
      drop("are left out, because they have no valid range", channel -> !channel.scaled());
      if (labels.isEmpty()) {
        throw new IOException(path + ": no signal has a valid physical and digital range");
      }
      drop(
          "are left out, because their unit is not a voltage",
          channel -> anyVoltage && Units.isOther(channel.unit()));
      BidsChannels sidecar = BidsChannels.beside(path, context);
      drop("are left out, because channels.tsv marks them bad", c -> sidecar.isBad(c.label()));
      // One whose label shows its type is kept, since it can serve as a reference for artifacts.
      drop(
          "are left out, because channels.tsv gives them a type that is not EEG",
          channel -> sidecar.isNotEeg(channel.label()) && ChannelLabels.isEeg(channel.label()));
      if (labels.isEmpty()) {
        throw new IOException(path + ": every channel is bad or is not EEG");
      }
    }
    context.warnOfChannels(
        "have no valid range, so their values mean nothing", where(c -> !c.scaled()));
    Predicate<String> assumed =
        unit -> !Units.isVoltage(unit) && !(options.everyChannel() && Units.isOther(unit));
    context.warnOfChannels(
        "are taken to be in microvolts, since they name no unit of voltage",
        where(channel -> channel.scaled() && assumed.test(channel.unit())));
  }

  private void drop(String why, Predicate<Channel> unwanted) {
    context.warnOfChannels(why, where(unwanted));
    labels.keySet().removeIf(unwanted);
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
