package dev.sharpwave.lsl.internal.protocol;

import dev.sharpwave.text.internal.Text;
import java.util.Objects;

/** Makes a peer's text safe to put in a message, with nothing that a terminal would act on. */
public final class PeerText {
  private PeerText() {}

  public static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  public static String quote(String text) {
    return oneLine(Text.quote(text));
  }

  /** An exception's message, which may quote the peer. */
  public static String cause(Exception failure) {
    return oneLine(Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
  }
}
