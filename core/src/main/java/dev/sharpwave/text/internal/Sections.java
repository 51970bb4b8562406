package dev.sharpwave.text.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads a file of settings: a {@code [name]} line for each thing, then its {@code key = value}
 * lines.
 */
public final class Sections {
  private static final int MOST_MISTAKES = 10;

  // A comment follows a space, because labels may hold a # or a ;.
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)[#;].*");

  /** One value, and its line from 1. */
  public record Setting(int line, String value) {}

  /** One thing's settings, by their keys in lower case. */
  public record Section(int line, String name, Map<String, Setting> settings) {}

  public final List<Section> all = new ArrayList<>();

  /** What is wrong with each line. The caller may add to it. */
  public final Map<Integer, String> mistakes = new TreeMap<>();

  private final String thing;
  private final List<String> keys;

  /** Messages call each section a {@code thing}. */
  public Sections(String text, String thing, List<String> keys) {
    this.thing = thing;
    this.keys = keys;
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      readLine(
          i + 1, line.matches("\\[[^]]*]") ? line : COMMENT.matcher(line).replaceFirst("").strip());
    }
  }

  private void readLine(int line, String text) {
    if (text.isEmpty()) {
      return;
    }
    if (text.startsWith("[") && text.endsWith("]")) {
      String name = text.substring(1, text.length() - 1).strip();
      if (all.stream().anyMatch(section -> section.name().equals(name))) {
        mistakes.put(line, "there is already a " + thing + " named " + Text.quote(name));
      }
      all.add(new Section(line, name, new LinkedHashMap<>()));
      return;
    }
    int equals = text.indexOf('=');
    String key = text.substring(0, Math.max(0, equals)).strip().toLowerCase(Locale.ROOT);
    var setting = new Setting(line, text.substring(equals + 1).strip());
    if (equals < 0) {
      mistakes.put(line, "expected [name] or key = value, but found " + Text.quote(text));
    } else if (!keys.contains(key)) {
      mistakes.put(line, Text.quote(key) + " is not one of " + String.join(", ", keys));
    } else if (all.isEmpty()) {
      mistakes.put(line, "a " + thing + " begins with its [name]");
    } else if (all.get(all.size() - 1).settings().put(key, setting) != null) {
      mistakes.put(line, key + " is given twice");
    }
  }

  /** Throws if there are mistakes, and names the first of them by line. */
  public void check(Path file) throws IOException {
    if (!mistakes.isEmpty()) {
      throw new IOException(
          file
              + ": "
              + mistakes.entrySet().stream()
                  .limit(MOST_MISTAKES)
                  .map(mistake -> "line " + mistake.getKey() + ": " + mistake.getValue())
                  .collect(Collectors.joining(". ")));
    }
  }
}
