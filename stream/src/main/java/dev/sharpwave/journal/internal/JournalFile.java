package dev.sharpwave.journal.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A journal's file, locked against a second writer. It is a {@link RandomAccessFile} because an
 * interrupt would close a channel.
 */
final class JournalFile implements Disk {
  private final Path path;
  private final boolean regular;
  private RandomAccessFile file;
  private @Nullable RandomAccessFile lockFile;
  private @Nullable Object fileKey;
  private long length;
  private boolean torn;

  private JournalFile(Path path, RandomAccessFile file, boolean regular) {
    this.path = path;
    this.file = file;
    this.regular = regular;
  }

  /** Opens or creates the file, and has {@code reader} read what it holds. */
  static JournalFile open(Path path, JournalReader reader) throws IOException {
    boolean regular = !Files.exists(path) || Files.isRegularFile(path);
    var journal = new JournalFile(path, create(path), regular);
    try {
      if (regular) {
        lock(journal.file);
        journal.fileKey = journal.fileKey();
        // Through the same descriptor, since closing any other would drop the lock.
        reader.read(new BufferedInputStream(Channels.newInputStream(journal.file.getChannel())));
        journal.length = reader.wholeBytes;
        journal.torn = journal.length < journal.file.length();
        journal.lockBeside();
      }
      return journal;
    } catch (IOException e) {
      journal.close();
      throw new IOException(path + ": " + e.getMessage(), e);
    }
  }

  private static RandomAccessFile create(Path path) throws IOException {
    try {
      return new RandomAccessFile(path.toFile(), "rw");
    } catch (IOException e) {
      throw new IOException("cannot open the journal " + e.getMessage(), e);
    }
  }

  /**
   * The system drops a process's lock on a file when any part of that process closes the file, as a
   * reader or a refused second pipeline does. So a file that nothing else opens is locked too.
   */
  private void lockBeside() throws IOException {
    Path real = path.toRealPath();
    if (Files.isWritable(Objects.requireNonNull(real.getParent()))) {
      lockFile = create(real.resolveSibling("." + real.getFileName() + ".lock"));
      lock(lockFile);
    }
  }

  private static void lock(RandomAccessFile file) throws IOException {
    try {
      // A byte that is never reached, because on Windows a lock keeps readers out too.
      if (file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) != null) {
        return;
      }
    } catch (OverlappingFileLockException e) {
      throw new IOException("another pipeline is writing this journal", e);
    }
    throw new IOException("another process is writing this journal");
  }

  @Override
  public void append(byte[] lines, boolean force) throws IOException {
    if (!regular) {
      file.write(lines);
      return;
    }
    try {
      trim();
      followPath();
      // Log rotation may have emptied the file under us.
      length = file.length();
      file.seek(length);
      torn = true;
      file.write(lines);
      if (force) {
        file.getFD().sync();
      }
      torn = false;
      length += lines.length;
    } catch (IOException e) {
      try {
        trim();
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  /** Starts a new file if this one was deleted or moved away, as log rotation does. */
  private void followPath() throws IOException {
    if (Files.exists(path)) {
      if (Objects.equals(fileKey, fileKey())) {
        return;
      }
      if (Files.size(path) > 0) {
        throw new IOException("another file has taken its place");
      }
    }
    RandomAccessFile next = create(path);
    file.close();
    file = next;
    fileKey = null;
    lock(file);
    fileKey = fileKey();
  }

  private @Nullable Object fileKey() throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
  }

  private void trim() throws IOException {
    if (torn) {
      file.setLength(length);
      torn = false;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      if (lockFile != null) {
        lockFile.close();
      }
    }
  }
}
