package dev.sharpwave.batch.internal;

import dev.sharpwave.text.internal.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one channel of a recording was searched for, and when.
 *
 * @param label empty for the search for seizures, which is of all channels together
 */
public record SearchedChannel(String label, List<RateKind> kinds, SearchedSpans spans) {
  /** More would make a sidecar too large to read back. */
  private static final int MOST_EDGES = 200_000;

  /** For a sidecar, with neighbours that were searched alike as one entry. Empty if too long. */
  static List<JsonObject> toJson(List<SearchedChannel> channels) {
    List<JsonObject> entries = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    SearchedChannel last = null;
    long edges = 0;
    for (SearchedChannel channel : channels) {
      List<Double> seconds = channel.spans.edges();
      if (last == null
          || !last.kinds.equals(channel.kinds)
          || !last.spans.edges().equals(seconds)) {
        labels = new ArrayList<>();
        edges += seconds.size();
        entries.add(
            new JsonObject()
                .with("Channels", labels)
                .with("For", channel.kinds.stream().map(RateKind::label).toList())
                .with("FromAndToSeconds", seconds));
      }
      labels.add(channel.label);
      last = channel;
    }
    return edges > MOST_EDGES ? List.of() : entries;
  }

  /** Undoes {@link #toJson}. Empty for anything else. */
  static List<SearchedChannel> fromJson(@Nullable Object json) {
    List<SearchedChannel> channels = new ArrayList<>();
    for (Object item : json instanceof List<?> list ? list : List.of()) {
      if (!(item instanceof Map<?, ?> entry
          && entry.get("Channels") instanceof List<?> labels
          && entry.get("For") instanceof List<?> kinds
          && entry.get("FromAndToSeconds") instanceof List<?> edges
          && edges.stream().allMatch(Number.class::isInstance))) {
        return List.of();
      }
      var spans = new SearchedSpans();
      for (int i = 0; i < edges.size(); i++) {
        spans.change(((Number) edges.get(i)).doubleValue(), i % 2 == 0);
      }
      List<RateKind> sought =
          RateKind.ALL.stream().filter(kind -> kinds.contains(kind.label())).toList();
      labels.forEach(
          label -> channels.add(new SearchedChannel(String.valueOf(label), sought, spans)));
    }
    return channels;
  }
}
