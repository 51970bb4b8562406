package dev.sharpwave.flink;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;

/** Every request to Flink's file systems. Each can be repeated, and is, by {@link Retries}. */
final class StoreRequests {
  private StoreRequests() {}

  static StoreAttributes status(StorePath path) throws IOException {
    return Retries.run(path, files -> status(files, path));
  }

  static List<StoreAttributes> list(StorePath folder) throws IOException {
    return Retries.run(
        folder,
        files -> {
          FileStatus[] found;
          try {
            found = files.listStatus(folder.toFlink());
          } catch (FileNotFoundException | IllegalArgumentException e) {
            if (folder.isLocal()) {
              return listOneByOne(files, folder);
            }
            throw e;
          }
          if (found == null) {
            status(files, folder);
            throw new AccessDeniedException(folder.toString());
          }
          return Arrays.stream(found)
              .map(file -> StoreAttributes.of(file.getPath().getName(), file))
              .toList();
        });
  }

  /** Replaces what a local file holds. */
  static void download(StorePath file, FileChannel copy) throws IOException {
    Retries.run(
        file,
        files -> {
          long size = status(files, file).size();
          try (InputStream in = files.open(file.toFlink())) {
            long copied = in.transferTo(Channels.newOutputStream(copy.truncate(0)));
            // The readers would take it for a recording that was cut, and search what there is.
            if (copied < size) {
              throw new EOFException("it gave " + copied + " of " + size + " bytes");
            }
            return copied;
          } catch (FileNotFoundException e) {
            // This is how java.io says it of a file that exists.
            throw String.valueOf(e.getMessage()).endsWith("denied)")
                ? new AccessDeniedException(file.toString())
                : e;
          }
        });
  }

  /**
   * Writes a temporary file and renames it. Writing in place would not do even on an object store,
   * where closing the stream after a fault publishes the part that was written.
   */
  static void upload(FileChannel content, StorePath hiddenFolder, StorePath target)
      throws IOException {
    Retries.run(
        target,
        files -> {
          var temporary = StorePath.of(hiddenFolder.resolve(UUID.randomUUID() + ".part")).toFlink();
          try (FSDataOutputStream out = files.create(temporary, FileSystem.WriteMode.OVERWRITE)) {
            Channels.newInputStream(content.position(0)).transferTo(out);
            out.sync();
          }
          // HDFS renames neither into a folder that is missing nor onto a file.
          files.mkdirs(StorePath.of(Objects.requireNonNull(target.getParent())).toFlink());
          if (files.exists(target.toFlink())) {
            if (status(files, target).isDirectory()) {
              throw new FileAlreadyExistsException(target.toString(), null, "it is a folder");
            }
            files.delete(target.toFlink(), false);
          }
          if (!files.rename(temporary, target.toFlink())) {
            throw new IOException("its temporary file could not be renamed");
          }
          return target;
        });
  }

  static void delete(StorePath path, boolean recursive) throws IOException {
    Retries.run(
        path,
        files -> {
          if (files.exists(path.toFlink()) && !files.delete(path.toFlink(), recursive)) {
            throw new IOException("it could not be deleted");
          }
          return path;
        });
  }

  private static StoreAttributes status(FileSystem files, StorePath path) throws IOException {
    try {
      return StoreAttributes.of(
          String.valueOf(path.getFileName()), files.getFileStatus(path.toFlink()));
    } catch (FileNotFoundException e) {
      throw new NoSuchFileException(path.toString());
    }
  }

  /** Flink lists no local folder that holds a dangling link, or a name with a colon in it. */
  private static List<StoreAttributes> listOneByOne(FileSystem files, StorePath folder)
      throws IOException {
    List<StoreAttributes> entries = new ArrayList<>();
    try (DirectoryStream<Path> names = Files.newDirectoryStream(Path.of(folder.toString()))) {
      for (Path local : names) {
        String name = String.valueOf(local.getFileName());
        try {
          entries.add(status(files, StorePath.of(folder.resolve(name))));
        } catch (NoSuchFileException e) {
          entries.add(StoreAttributes.dangling(name));
        }
      }
    }
    return entries;
  }
}
