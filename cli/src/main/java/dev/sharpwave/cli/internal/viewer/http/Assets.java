package dev.sharpwave.cli.internal.viewer.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The page's files, from the class path. */
final class Assets {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final String FOLDER = "/dev/sharpwave/cli/internal/viewer/";
  private static final List<String> OWN =
      List.of(
          "style.css",
          "icon.svg",
          "main.js",
          "alerts.js",
          "channels.js",
          "heartbeat.js",
          "overview.js",
          "reader.js",
          "reader-canvas.js",
          "review.js",
          "trend.js",
          "ward.js",
          "server.js",
          "sound.js",
          "status.js",
          "text.js",
          "traces.js");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private Assets() {}

  /** Every file by its path. No request names a resource, so nothing else can be read. */
  static Map<String, Response> load() throws IOException {
    Map<String, Response> files = new HashMap<>();
    files.put("/", read(FOLDER + "index.html"));
    files.put("/page/uplot.js", read(UPLOT + "uPlot.esm.js"));
    files.put("/page/uplot.css", read(UPLOT + "uPlot.min.css"));
    for (String name : OWN) {
      files.put("/page/" + name, read(FOLDER + name));
    }
    return Map.copyOf(files);
  }

  private static Response read(String resource) throws IOException {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IOException("the monitor's " + resource + " is not on the class path");
      }
      String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1));
      return new Response(200, type + "; charset=utf-8", in.readAllBytes());
    }
  }
}
