package dev.sharpwave.journal.internal;

import java.io.Closeable;
import java.io.IOException;

/** Where a journal's lines go, so that tests can make it fill up or hang. Not thread-safe. */
interface Disk extends Closeable {
  /** Appends all the lines or, if it throws, none; {@code force} waits until they are stored. */
  void append(byte[] lines, boolean force) throws IOException;
}
