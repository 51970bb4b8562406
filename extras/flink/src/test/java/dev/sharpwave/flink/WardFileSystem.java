package dev.sharpwave.flink;

import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import org.apache.flink.core.fs.BlockLocation;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FSDataInputStreamWrapper;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FSDataOutputStreamWrapper;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.local.LocalDataInputStream;
import org.apache.flink.core.fs.local.LocalDataOutputStream;
import org.apache.flink.core.fs.local.LocalFileStatus;
import org.apache.flink.util.FileUtils;

/**
 * The scheme ward://, whose files lie in a folder that the job is never told of. It renames as
 * strictly as HDFS, and fails where a test wants it to.
 */
final class WardFileSystem extends FileSystem {
  static final String ROOT = "ward://archive";

  enum Request {
    STATUS,
    LIST,
    OPEN,
    READ,
    CREATE,
    WRITE,
    CHANGE
  }

  /** Sees each request before it is served, on the thread that sent it. */
  interface Watcher {
    void before(Request request, String name, long position) throws IOException;
  }

  /** Found by Flink as any file system's factory is. */
  public static final class Factory implements FileSystemFactory {
    @Override
    public String getScheme() {
      return "ward";
    }

    @Override
    public FileSystem create(URI address) {
      return new WardFileSystem();
    }
  }

  static volatile File disk;
  static volatile Watcher watcher;

  private static File file(Request request, Path path) throws IOException {
    watcher.before(request, path.getName(), 0);
    return new File(disk, path.getPath());
  }

  private FileStatus status(File file, String path) {
    return new LocalFileStatus(file, this) {
      @Override
      public Path getPath() {
        return new Path("ward", "archive", path);
      }
    };
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    File file = file(Request.STATUS, path);
    if (!file.exists()) {
      throw new FileNotFoundException(path.toString());
    }
    return status(file, path.getPath());
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    File[] files = file(Request.LIST, path).listFiles();
    return files == null
        ? null
        : Arrays.stream(files)
            .map(file -> status(file, path.getPath() + "/" + file.getName()))
            .toArray(FileStatus[]::new);
  }

  @Override
  public FSDataInputStream open(Path path) throws IOException {
    return new FSDataInputStreamWrapper(new LocalDataInputStream(file(Request.OPEN, path))) {
      @Override
      public int read(byte[] bytes, int from, int length) throws IOException {
        try {
          watcher.before(Request.READ, path.getName(), getPos());
        } catch (EOFException e) {
          return -1; // As a connection that is dropped without a word.
        }
        return super.read(bytes, from, length);
      }
    };
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    return open(path);
  }

  @Override
  public FSDataOutputStream create(Path path, WriteMode mode) throws IOException {
    File file = file(Request.CREATE, path);
    Files.createDirectories(file.toPath().getParent());
    return new FSDataOutputStreamWrapper(new LocalDataOutputStream(file)) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        super.write(bytes, from, length / 2);
        watcher.before(
            Request.WRITE,
            new String(bytes, from, Math.min(5, length), StandardCharsets.UTF_8),
            getPos());
        super.write(bytes, from + length / 2, length - length / 2);
      }
    };
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    File target = file(Request.CHANGE, to);
    return !target.exists() && file(Request.CHANGE, from).renameTo(target);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    File file = file(Request.CHANGE, path);
    if (!recursive) {
      return file.delete();
    }
    FileUtils.deleteFileOrDirectory(file);
    return true;
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    Files.createDirectories(file(Request.CHANGE, path).toPath());
    return true;
  }

  @Override
  public URI getUri() {
    return URI.create(ROOT);
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(ROOT + "/");
  }

  @Override
  public Path getHomeDirectory() {
    return getWorkingDirectory();
  }

  @Override
  public BlockLocation[] getFileBlockLocations(FileStatus file, long start, long length) {
    return new BlockLocation[0];
  }

  @Override
  public boolean isDistributedFS() {
    return true;
  }
}
