package dev.sharpwave.detect.internal.control;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.ChannelNames;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** The recorded channels and the montage's channels that some names stand for. */
record NamedChannels(BitSet contacts, BitSet channels) {
  /**
   * A recorded channel brings the derived ones that rest on it. A name that fits neither gives
   * nothing.
   */
  static NamedChannels of(Collection<String> names, SignalSpec recorded, Derivation derivation) {
    var named = new NamedChannels(new BitSet(), new BitSet());
    List<String> derived = derivation.output().labels();
    for (String name : names) {
      List<String> contacts = new ChannelNames(recorded.labels()).matching(name);
      for (String label : contacts) {
        int contact = recorded.labels().indexOf(label);
        named.contacts.set(contact);
        IntStream.of(derivation.channelsOf(contact)).forEach(named.channels::set);
      }
      if (contacts.isEmpty()) {
        new ChannelNames(derived)
            .matching(name)
            .forEach(label -> named.channels.set(derived.indexOf(label)));
      }
    }
    return named;
  }

  /** The labels that a name matches. It is an error if there is none. */
  static List<String> labels(String name, SignalSpec recorded, Derivation derivation) {
    List<String> labels = new ChannelNames(recorded.labels()).matching(name);
    labels =
        labels.isEmpty() ? new ChannelNames(derivation.output().labels()).matching(name) : labels;
    if (labels.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no channel "
              + Text.quote(name)
              + " among "
              + ChannelLabels.some(derivation.output().labels()));
    }
    return labels;
  }
}
