package dev.sharpwave.cli.internal.options;

import java.util.Optional;

/** The value of an option that may have come from a file, whose path might name a person. */
public interface FileOption {
  /** What stands for the file; empty if there was none. */
  Optional<byte[]> content();
}
