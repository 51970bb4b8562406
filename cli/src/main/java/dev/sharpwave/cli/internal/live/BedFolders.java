package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.text.internal.Text;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Names each bed's folder. A name may be any text, so all but plain characters are written as in a
 * URL.
 */
final class BedFolders {
  private static final int MOST_CHARS = 200;

  private BedFolders() {}

  static String of(String bed) {
    String escaped =
        URLEncoder.encode(bed, StandardCharsets.UTF_8).replace("*", "%2A").replace("+", " ");
    // These would be hidden, lead out of the ward, be trimmed by Windows, or be taken for detect's
    // output.
    return Pattern.compile("(?i)^[. ]|[. ]$|^[dcpan](?=erivatives$|on$|rn$|ux$|ul$)")
        .matcher(escaped)
        .replaceAll(match -> "%%%02X".formatted((int) match.group().charAt(0)));
  }

  /** Refuses names whose folders would be one on some file system. */
  static void check(List<String> beds) {
    Map<String, String> byFolder = new HashMap<>();
    for (String bed : beds) {
      if (bed.isBlank() || of(bed).length() > MOST_CHARS) {
        throw new UsageException(
            "the bed's name " + Text.quote(bed) + " is blank, or too long for a folder");
      }
      String other = byFolder.put(of(bed).toLowerCase(Locale.ROOT), bed);
      if (other != null) {
        throw new UsageException(
            "the beds "
                + Text.quote(other)
                + " and "
                + Text.quote(bed)
                + " would share a folder; rename one");
      }
    }
  }
}
