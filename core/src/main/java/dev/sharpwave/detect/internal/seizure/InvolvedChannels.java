package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.internal.notice.Notice;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

/** The channels that took part in a seizure, in order. Their labels outlast a change of montage. */
final class InvolvedChannels implements IntConsumer {
  private final List<String> searched;
  private final Set<String> labels = new LinkedHashSet<>();
  private final BitSet listed = new BitSet();

  InvolvedChannels(List<String> searched) {
    this.searched = searched;
  }

  @Override
  public void accept(int channel) {
    if (!listed.get(channel)) {
      listed.set(channel);
      labels.add(searched.get(channel));
    }
  }

  void addAll(InvolvedChannels earlier) {
    labels.addAll(earlier.labels);
  }

  void clear() {
    labels.clear();
    listed.clear();
  }

  Notice.Place place() {
    int index =
        labels.stream().mapToInt(searched::indexOf).filter(i -> i >= 0).findFirst().orElse(0);
    return new Notice.Place(List.copyOf(labels), index);
  }
}
