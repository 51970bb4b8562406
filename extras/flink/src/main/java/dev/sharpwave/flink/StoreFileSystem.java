package dev.sharpwave.flink;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import java.util.Set;

/**
 * Flink's file systems as one of java.nio. With it, the code that finds recordings, their
 * companions and their sidecars for {@code detect} does so here unchanged.
 *
 * <p>For one thread and one piece of work, since it remembers the folders that it has listed.
 */
final class StoreFileSystem extends FileSystem {
  private final StoreProvider provider;

  StoreFileSystem(Path scratch) {
    provider = new StoreProvider(scratch);
  }

  /** An address such as s3://bucket/folder, or else a path on this machine. */
  StorePath locate(String text) {
    return StorePath.absolute(this, text);
  }

  @Override
  public Path getPath(String first, String... more) {
    String text = first + "/" + String.join("/", more);
    return first.startsWith("/") ? locate(text) : StorePath.relative(this, text);
  }

  @Override
  public FileSystemProvider provider() {
    return provider;
  }

  /** Frees the local copies that are still open. */
  @Override
  public void close() throws IOException {
    provider.closeCopies();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of();
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of("basic");
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    throw new UnsupportedOperationException();
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }
}
