package dev.sharpwave.cli.internal.monitor;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Answers each request at once, from the state as it is. For any number of threads. */
final class Routes implements HttpHandler {
  private static final String ACKNOWLEDGE = "/page/acknowledge";
  private static final int MOST_BODY_BYTES = 256;
  private static final Map<String, String> ALWAYS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Frame-Options",
          "DENY",
          "X-Content-Type-Options",
          "nosniff",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Referrer-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final String title;
  private final Guard guard;
  private final Observer observer;
  private final Watched watched;
  private final Map<String, Reply> assets;

  Routes(String title, Guard guard, Observer observer, Watched watched) throws IOException {
    this.title = title;
    this.guard = guard;
    this.observer = observer;
    this.watched = watched;
    assets = Assets.load();
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String method = exchange.getRequestMethod();
      String path = exchange.getRequestURI().getRawPath();
      var refusal = guard.refusal(method, path, exchange.getRequestHeaders());
      Reply reply = refusal.isPresent() ? refusal.get() : answer(exchange, method, path);
      Headers headers = exchange.getResponseHeaders();
      ALWAYS.forEach(headers::set);
      headers.set("Content-Type", reply.contentType);
      if (reply.status == 401) {
        headers.set("WWW-Authenticate", "Basic realm=\"Sharpwave monitor\"");
      }
      if (method.equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status, -1);
      } else {
        exchange.sendResponseHeaders(reply.status, reply.body.length);
        exchange.getResponseBody().write(reply.body);
      }
    }
  }

  private Reply answer(HttpExchange exchange, String method, String path) throws IOException {
    boolean changes = path.equals(ACKNOWLEDGE);
    if (changes ? !method.equals("POST") : !method.equals("GET") && !method.equals("HEAD")) {
      exchange.getResponseHeaders().set("Allow", changes ? "POST" : "GET, HEAD");
      return Reply.text(405, "That method is not allowed here.");
    }
    return switch (path) {
      case "/health" -> health();
      case "/metrics" -> metrics();
      case "/page/state" -> Reply.json(200, PageData.state(title, observer, watched));
      case "/page/columns" -> columns(exchange);
      case ACKNOWLEDGE -> acknowledge(exchange);
      default ->
          assets.getOrDefault(path, Reply.text(404, "There is only /, /health and /metrics."));
    };
  }

  private Reply health() throws IOException {
    Picture picture = observer.picture();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("status", picture.condition().label());
    fields.put("reason", picture.reason());
    fields.put("channels", picture.channels().size());
    fields.put("sound_channels", picture.soundChannels());
    fields.put("not_searched", picture.blindSpots());
    fields.put("alerts", watched.alerts().size());
    return Reply.json(picture.condition() == Condition.SEARCHING ? 200 : 503, fields);
  }

  private Reply metrics() {
    String text = Prometheus.of(observer.picture(), watched.readings(), watched.alerts());
    return new Reply(200, Prometheus.CONTENT_TYPE, text.getBytes(StandardCharsets.UTF_8));
  }

  private Reply columns(HttpExchange exchange) throws IOException {
    Map<String, String> query = new HashMap<>();
    for (String pair :
        Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      query.put(parts[0], parts[parts.length - 1]);
    }
    Traces traces = observer.traces();
    if (traces == null || !traces.id().equals(query.get("signal"))) {
      return Reply.text(410, "That signal has ended.");
    }
    try {
      return Reply.json(200, PageData.columns(traces, observer.marks(), query));
    } catch (IllegalArgumentException e) {
      return Reply.text(400, String.valueOf(e.getMessage()));
    }
  }

  private Reply acknowledge(HttpExchange exchange) throws IOException {
    byte[] id = exchange.getRequestBody().readNBytes(MOST_BODY_BYTES + 1);
    if (id.length > MOST_BODY_BYTES) {
      return Reply.text(413, "That is too long for an alert's id.");
    }
    String by = "monitor at " + exchange.getRemoteAddress().getAddress().getHostAddress();
    return watched.acknowledge(new String(id, StandardCharsets.UTF_8), by)
        ? Reply.text(200, "Acknowledged.")
        : Reply.text(409, "No such alert is raised.");
  }
}
