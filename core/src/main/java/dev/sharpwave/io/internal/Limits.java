package dev.sharpwave.io.internal;

/** What no real file exceeds, and a 256 MB heap holds. docs/formats.md lists them. */
final class Limits {
  static final int HEADER_BYTES = 8 << 20;
  static final int LINE_BYTES = 1 << 20;
  static final long CHUNK_BYTES = 1 << 30;
  static final int LABEL_CHARS = 1024;
  static final int RATES = 64;
  static final int STREAMS = 1024;
  static final int GAPS = 50_000;
  static final double SPAN_SECONDS = 366 * 86_400.0;
  static final int ANNOTATIONS = 200_000;
  static final int ANNOTATION_CHARS = 8 << 20;

  private Limits() {}
}
