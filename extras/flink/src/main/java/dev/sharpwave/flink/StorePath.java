package dev.sharpwave.flink;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A path on one of Flink's file systems, as Sharpwave's readers need it. Names are never escaped.
 */
final class StorePath implements Path {
  private static final Pattern ADDRESS =
      Pattern.compile("(?s)([a-zA-Z][a-zA-Z0-9+.-]+):(?=/)(?://([^/]*))?(.*)");
  private static final Origin LOCAL = new Origin("file", "");

  private record Origin(String scheme, String authority) {}

  private final StoreFileSystem system;
  private final @Nullable Origin origin;
  private final List<String> names;
  private final @Nullable StoreAttributes listed;

  private StorePath(
      StoreFileSystem system,
      @Nullable Origin origin,
      List<String> names,
      @Nullable StoreAttributes listed) {
    this.system = system;
    this.origin = origin;
    this.names = names;
    this.listed = listed;
  }

  /** An address such as s3://bucket/folder, or else a path on this machine. */
  static StorePath absolute(StoreFileSystem system, String text) {
    Matcher address = ADDRESS.matcher(text);
    if (!address.matches()) {
      String local = new File(text).getAbsolutePath().replace(File.separatorChar, '/');
      return new StorePath(system, LOCAL, split(local), null).normalize();
    }
    var origin = new Origin(address.group(1), Objects.requireNonNullElse(address.group(2), ""));
    return new StorePath(system, origin, split(address.group(3)), null).normalize();
  }

  static StorePath relative(StoreFileSystem system, String text) {
    return new StorePath(system, null, split(text), null);
  }

  static StorePath of(Path path) {
    if (path instanceof StorePath ours) {
      return ours;
    }
    throw new ProviderMismatchException(path.toString());
  }

  /** A file of this folder, which remembers what the listing said and so saves a request. */
  StorePath child(StoreAttributes entry) {
    return new StorePath(system, origin, joined(names, List.of(entry.name())), entry);
  }

  Optional<StoreAttributes> listed() {
    return Optional.ofNullable(listed);
  }

  boolean isLocal() {
    return LOCAL.equals(origin);
  }

  /** By way of a URI, since Flink would take a colon in a name for the end of a scheme. */
  org.apache.flink.core.fs.Path toFlink() {
    return new org.apache.flink.core.fs.Path(toUri());
  }

  @Override
  public URI toUri() {
    Origin known = Objects.requireNonNull(origin, "a relative path has no address");
    String authority = known.authority().isEmpty() ? null : known.authority();
    try {
      return new URI(known.scheme(), authority, "/" + String.join("/", names), null, null);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(this + " is not an address: " + e.getReason(), e);
    }
  }

  @Override
  public FileSystem getFileSystem() {
    return system;
  }

  @Override
  public boolean isAbsolute() {
    return origin != null;
  }

  @Override
  public @Nullable Path getRoot() {
    return isAbsolute() ? with(List.of()) : null;
  }

  @Override
  public @Nullable Path getFileName() {
    return names.isEmpty() ? null : getName(names.size() - 1);
  }

  @Override
  public @Nullable Path getParent() {
    return names.size() > 1
        ? with(names.subList(0, names.size() - 1))
        : names.isEmpty() ? null : getRoot();
  }

  @Override
  public int getNameCount() {
    return names.size();
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int from, int to) {
    return new StorePath(system, null, names.subList(from, to), null);
  }

  @Override
  public boolean startsWith(Path other) {
    return other instanceof StorePath start
        && Objects.equals(origin, start.origin)
        && Collections.indexOfSubList(names, start.names) == 0;
  }

  @Override
  public boolean endsWith(Path other) {
    int from = names.size() - other.getNameCount();
    return equals(other) || (from >= 0 && subpath(from, names.size()).equals(other));
  }

  @Override
  public StorePath normalize() {
    List<String> plain = new ArrayList<>();
    for (String name : names) {
      if (name.equals("..") && !plain.isEmpty()) {
        plain.remove(plain.size() - 1);
      } else if (!name.equals(".")) {
        plain.add(name);
      }
    }
    return with(plain);
  }

  @Override
  public Path resolve(Path other) {
    return other.isAbsolute() ? other : with(joined(names, of(other).names));
  }

  @Override
  public Path relativize(Path other) {
    if (!other.startsWith(this)) {
      throw new IllegalArgumentException(other + " is not under " + this);
    }
    return other.subpath(names.size(), other.getNameCount());
  }

  @Override
  public Path toAbsolutePath() {
    return isAbsolute() ? this : absolute(system, toString());
  }

  @Override
  public Path toRealPath(LinkOption... options) {
    throw new UnsupportedOperationException("Flink's file systems do not show links");
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    throw new ProviderMismatchException();
  }

  @Override
  public int compareTo(Path other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StorePath path
        && Objects.equals(origin, path.origin)
        && names.equals(path.names);
  }

  @Override
  public int hashCode() {
    return Objects.hash(origin, names);
  }

  /** Text that {@link #absolute} reads back. */
  @Override
  public String toString() {
    String start =
        origin == null ? "" : isLocal() ? "/" : origin.scheme() + "://" + origin.authority() + "/";
    return start + String.join("/", names);
  }

  private StorePath with(List<String> otherNames) {
    return new StorePath(system, origin, otherNames, null);
  }

  private static List<String> split(String text) {
    return Arrays.stream(text.split("/", -1)).filter(name -> !name.isEmpty()).toList();
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
