package dev.sharpwave.cli.internal.viewer;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.text.internal.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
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
  private final AccessControl access;
  private final MonitorTap tap;
  private final PipelineView pipeline;
  private final Map<String, Response> assets;

  Routes(String title, AccessControl access, MonitorTap tap, PipelineView pipeline)
      throws IOException {
    this.title = title;
    this.access = access;
    this.tap = tap;
    this.pipeline = pipeline;
    assets = Assets.load();
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String method = exchange.getRequestMethod();
      String path = exchange.getRequestURI().getRawPath();
      var refusal = access.refusal(method, path, exchange.getRequestHeaders());
      Response response = refusal.isPresent() ? refusal.get() : answer(exchange, method, path);
      Headers headers = exchange.getResponseHeaders();
      ALWAYS.forEach(headers::set);
      headers.set("Content-Type", response.contentType());
      if (response.status() == 401) {
        headers.set("WWW-Authenticate", "Basic realm=\"Sharpwave monitor\"");
      }
      if (method.equals("HEAD")) {
        exchange.sendResponseHeaders(response.status(), -1);
      } else {
        exchange.sendResponseHeaders(response.status(), response.body().length);
        exchange.getResponseBody().write(response.body());
      }
    }
  }

  private Response answer(HttpExchange exchange, String method, String path) throws IOException {
    boolean changes = path.equals(ACKNOWLEDGE);
    if (changes ? !method.equals("POST") : !method.equals("GET") && !method.equals("HEAD")) {
      exchange.getResponseHeaders().set("Allow", changes ? "POST" : "GET, HEAD");
      return Response.text(405, "That method is not allowed here.");
    }
    return switch (path) {
      case "/health" -> health();
      case "/metrics" -> metrics();
      case "/page/state" -> Response.json(PageData.state(title, tap, pipeline));
      case "/page/columns" -> columns(exchange);
      case ACKNOWLEDGE -> acknowledge(exchange);
      default ->
          assets.getOrDefault(path, Response.text(404, "There is only /, /health and /metrics."));
    };
  }

  private Response health() {
    Snapshot snapshot = tap.snapshot(pipeline.state());
    var fields =
        new JsonObject()
            .with("status", Snapshot.label(snapshot.health()))
            .with("reason", snapshot.reason())
            .with("channels", snapshot.channels().size())
            .with("sound_channels", snapshot.goodChannels())
            .with("not_searched", snapshot.notSearched())
            .with("alerts", pipeline.alerts().size());
    int status = snapshot.health() == SearchState.Phase.SEARCHING ? 200 : 503;
    return new Response(
        status, Response.JSON_TYPE, fields.toLine().getBytes(StandardCharsets.UTF_8));
  }

  private Response metrics() {
    String text =
        PrometheusText.of(tap.snapshot(pipeline.state()), pipeline.readings(), pipeline.alerts());
    return new Response(200, PrometheusText.CONTENT_TYPE, text.getBytes(StandardCharsets.UTF_8));
  }

  private Response columns(HttpExchange exchange) throws IOException {
    Map<String, String> query = new HashMap<>();
    for (String pair :
        Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      query.put(parts[0], parts[parts.length - 1]);
    }
    TraceBuffer traces = tap.traces();
    if (traces == null || !traces.id().equals(query.get("signal"))) {
      return Response.text(410, "That signal has ended.");
    }
    try {
      return Response.json(PageData.columns(traces, tap.marks(), query));
    } catch (IllegalArgumentException e) {
      return Response.text(400, String.valueOf(e.getMessage()));
    }
  }

  private Response acknowledge(HttpExchange exchange) throws IOException {
    byte[] id = exchange.getRequestBody().readNBytes(MOST_BODY_BYTES + 1);
    if (id.length > MOST_BODY_BYTES) {
      return Response.text(413, "That is too long for an alert's id.");
    }
    String by = "monitor at " + exchange.getRemoteAddress().getAddress().getHostAddress();
    return pipeline.acknowledge(new String(id, StandardCharsets.UTF_8), by)
        ? Response.text(200, "Acknowledged.")
        : Response.text(409, "No such alert is raised.");
  }
}
