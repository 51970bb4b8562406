package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.signal.internal.ChannelNames;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * The channels on which a correction may lower a vote, and those on which it may raise one. The
 * same wave can be harmless on one channel and a spike on the next, so each takes a verdict there.
 */
public final class CorrectionReach {
  private static final String LOWERS = ".lowers-on";
  private static final String RAISES = ".raises-on";

  private final boolean everywhere;
  private final BitSet lowers;
  private final BitSet raises;

  /** That of the correction with this key, among the searched channels. */
  CorrectionReach(Map<String, String> settings, String key, List<String> labels) {
    everywhere = !settings.containsKey(key + LOWERS);
    lowers = channels(settings.getOrDefault(key + LOWERS, ""), labels);
    raises = channels(settings.getOrDefault(key + RAISES, ""), labels);
  }

  /** The settings that store it. */
  public static Map<String, String> settings(
      String key, Collection<String> rejectedOn, Collection<String> acceptedOn) {
    return Map.of(
        key + LOWERS, String.join("\n", rejectedOn), key + RAISES, String.join("\n", acceptedOn));
  }

  private static BitSet channels(String stored, List<String> labels) {
    var found = new BitSet();
    if (!stored.isEmpty()) {
      var names = new ChannelNames(labels);
      stored
          .lines()
          .flatMap(name -> names.matching(name).stream())
          .mapToInt(labels::indexOf)
          .forEach(found::set);
    }
    return found;
  }

  /** The corrected vote if it may move that way on this channel, and else the old one. */
  float limit(float vote, float corrected, int channel) {
    return everywhere || (corrected < vote ? lowers : raises).get(channel) ? corrected : vote;
  }
}
