package dev.sharpwave.io.internal.input;

/** What no real file exceeds, and a 256 MB heap holds. Each refusal names its limit. */
public final class Limits {
  public static final int HEADER_BYTES = 8 << 20;
  public static final int LINE_BYTES = 1 << 20;
  public static final long CHUNK_BYTES = 1 << 30;
  public static final int LABEL_CHARS = 1024;
  public static final int RATES = 64;
  public static final int STREAMS = 1024;
  public static final int GAPS = 50_000;
  public static final double SPAN_SECONDS = 366 * 86_400.0;
  public static final int ANNOTATIONS = 200_000;
  public static final int ANNOTATION_CHARS = 8 << 20;

  private Limits() {}
}
