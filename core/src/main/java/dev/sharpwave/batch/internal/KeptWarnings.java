package dev.sharpwave.batch.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The warnings of one search, as many as a sidecar lists. For one thread at a time. */
public final class KeptWarnings implements Consumer<String> {
  private static final int MOST = 1000;

  private final List<String> kept = new ArrayList<>();

  @Override
  public void accept(String warning) {
    if (kept.size() <= MOST) {
      kept.add(kept.size() < MOST ? warning : "further warnings are not listed");
    }
  }

  List<String> list() {
    return kept;
  }
}
