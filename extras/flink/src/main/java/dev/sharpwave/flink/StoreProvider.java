package dev.sharpwave.flink;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The operations of a {@link StoreFileSystem}: it lists, reads and deletes. {@link StoreWriter}
 * writes.
 */
final class StoreProvider extends FileSystemProvider {
  private final Path scratch;
  private final Map<Path, List<Path>> listings = new HashMap<>();
  private final List<FileChannel> copies = new ArrayList<>();

  StoreProvider(Path scratch) {
    this.scratch = scratch;
  }

  /** Opens a local copy, since the readers seek far too often for an object store. */
  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    if (!Set.of(StandardOpenOption.READ).containsAll(options)) {
      throw new UnsupportedOperationException("files are opened only for reading");
    }
    FileChannel copy = TempFiles.open(scratch);
    copies.add(copy);
    StoreRequests.download(StorePath.of(path), copy);
    return copy.position(0);
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return newFileChannel(path, options, attributes);
  }

  void closeCopies() throws IOException {
    for (FileChannel copy : copies) {
      copy.close();
    }
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    List<Path> all = listings.get(folder);
    if (all == null) {
      StorePath parent = StorePath.of(folder);
      all = StoreRequests.list(parent).stream().<Path>map(parent::child).toList();
      listings.put(folder, all);
    }
    List<Path> accepted = new ArrayList<>();
    for (Path file : all) {
      if (filter.accept(file)) {
        accepted.add(file);
      }
    }
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return accepted.iterator();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    if (!type.equals(BasicFileAttributes.class)) {
      throw new UnsupportedOperationException(type.getName());
    }
    StorePath file = StorePath.of(path);
    Optional<StoreAttributes> listed = file.listed();
    try {
      return type.cast(listed.isPresent() ? listed.get() : StoreRequests.status(file));
    } catch (Retries.Exhausted e) {
      // Files.exists would take an IOException for a no, and a channels.tsv would go unread.
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    readAttributes(path, BasicFileAttributes.class);
  }

  /** Only the local file system has links, and with them loops. */
  @Override
  public boolean isSameFile(Path one, Path other) throws IOException {
    return one.equals(other)
        || (StorePath.of(one).isLocal()
            && StorePath.of(other).isLocal()
            && Files.isSameFile(Path.of(one.toString()), Path.of(other.toString())));
  }

  @Override
  public void delete(Path path) throws IOException {
    StorePath file = StorePath.of(path);
    if (StoreRequests.status(file).isDirectory()) {
      throw new IOException(path + " cannot be written: it is a folder");
    }
    StoreRequests.delete(file, false);
  }

  @Override
  public String getScheme() {
    return "flink";
  }

  @Override
  public boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  @Override
  public <V extends FileAttributeView> @Nullable V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return null;
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Path getPath(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void move(Path source, Path target, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setAttribute(Path path, String attribute, Object value, LinkOption... options) {
    throw new UnsupportedOperationException();
  }
}
