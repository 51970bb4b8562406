package dev.sharpwave.flink;

import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.apache.flink.core.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** What a file system says of a file or a folder. */
record StoreAttributes(
    String name, boolean isDirectory, boolean isRegularFile, long size, FileTime lastModifiedTime)
    implements BasicFileAttributes {
  static StoreAttributes of(String name, FileStatus status) {
    return new StoreAttributes(
        name,
        status.isDir(),
        !status.isDir(),
        status.getLen(),
        FileTime.fromMillis(status.getModificationTime()));
  }

  /** A name with nothing behind it, such as a DataLad file that was not fetched. */
  static StoreAttributes dangling(String name) {
    return new StoreAttributes(name, false, false, 0, FileTime.fromMillis(0));
  }

  @Override
  public boolean isSymbolicLink() {
    return !isDirectory && !isRegularFile;
  }

  @Override
  public boolean isOther() {
    return false;
  }

  @Override
  public FileTime lastAccessTime() {
    return lastModifiedTime;
  }

  @Override
  public FileTime creationTime() {
    return lastModifiedTime;
  }

  @Override
  public @Nullable Object fileKey() {
    return null;
  }
}
