package dev.sharpwave.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The README and the pages under docs/ must lead a reader to each other. */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path README = ROOT.resolve("README.md");
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern RELATIVE_LINK =
      Pattern.compile("]\\((?![a-z]+:)([^)#]*)#?([^)]*)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  /** The anchor is empty if the link is to the whole file. */
  private record Link(Path file, String anchor) {}

  @Test
  void everyLinkResolvesAndTheReadmeListsEveryPage() throws IOException {
    List<Path> pages;
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      pages = files.filter(file -> file.toString().endsWith(".md")).toList();
    }
    List<String> broken = new ArrayList<>();
    for (Path page : Stream.concat(Stream.of(README), pages.stream()).toList()) {
      for (Link link : linksIn(page)) {
        if (!resolves(link)) {
          broken.add(ROOT.relativize(page) + " has " + link);
        }
      }
    }

    assertThat(broken).isEmpty();
    assertThat(linksIn(README)).map(Link::file).containsAll(pages);
  }

  private static boolean resolves(Link link) throws IOException {
    return Files.exists(link.file())
        && (link.anchor().isEmpty() || anchorsIn(link.file()).contains(link.anchor()));
  }

  private static List<Link> linksIn(Path page) throws IOException {
    return RELATIVE_LINK
        .matcher(proseOf(page))
        .results()
        .map(
            link ->
                new Link(
                    link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize(),
                    link.group(2)))
        .toList();
  }

  /** As GitHub makes them from the headings. */
  private static List<String> anchorsIn(Path page) throws IOException {
    return HEADING
        .matcher(proseOf(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .toList();
  }

  private static String proseOf(Path page) throws IOException {
    return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }
}
