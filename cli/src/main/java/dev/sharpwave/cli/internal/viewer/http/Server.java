package dev.sharpwave.cli.internal.viewer.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Serves the page and some routes, all under the same rules of access. */
public final class Server implements AutoCloseable {
  private static final int BACKLOG_CONNECTIONS = 128;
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

  private final Endpoint endpoint;
  private final AccessControl access;
  private final HttpServer server;
  private final RequestExecutor executor;
  private boolean started;

  /** Takes the port, and answers nothing yet. */
  public Server(Endpoint endpoint) throws IOException {
    this.endpoint = endpoint;
    access = new AccessControl(endpoint.host(), endpoint.token());
    server = bind(endpoint);
    executor = new RequestExecutor();
    server.setExecutor(executor);
  }

  private static HttpServer bind(Endpoint endpoint) throws IOException {
    InetSocketAddress address = endpoint.address();
    try {
      return HttpServer.create(address, BACKLOG_CONNECTIONS);
    } catch (BindException e) {
      if (endpoint.anyPortWillDo()) {
        return HttpServer.create(
            new InetSocketAddress(address.getAddress(), 0), BACKLOG_CONNECTIONS);
      }
      throw new IOException(
          "the monitor cannot listen on %s port %s: %s"
              .formatted(address.getHostString(), address.getPort(), e.getMessage()),
          e);
    }
  }

  /** Where a browser on this machine finds the page. */
  public String url() {
    return "http://" + endpoint.host() + ":" + server.getAddress().getPort() + "/";
  }

  public void serve(Map<String, Route> own) throws IOException {
    Map<String, Route> routes = new HashMap<>(own);
    Assets.load().forEach((path, file) -> routes.put(path, Route.get(request -> file)));
    server.createContext("/", exchange -> handle(exchange, routes));
    start();
  }

  private void handle(HttpExchange exchange, Map<String, Route> routes) throws IOException {
    try (exchange) {
      String method = exchange.getRequestMethod();
      String path = exchange.getRequestURI().getRawPath();
      var refusal = access.refusal(method, path, exchange.getRequestHeaders());
      Response response =
          refusal.isPresent() ? refusal.get() : answer(exchange, method, routes.get(path));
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

  private static Response answer(HttpExchange exchange, String method, @Nullable Route route)
      throws IOException {
    boolean changes = route != null && route.changes();
    if (changes ? !method.equals("POST") : !method.equals("GET") && !method.equals("HEAD")) {
      exchange.getResponseHeaders().set("Allow", changes ? "POST" : "GET, HEAD");
      return Response.text(405, "That method is not allowed here.");
    } else if (route == null) {
      return Response.text(404, "There is no such page.");
    }
    byte[] body = changes ? exchange.getRequestBody().readNBytes(MOST_BODY_BYTES + 1) : new byte[0];
    if (body.length > MOST_BODY_BYTES) {
      return Response.text(413, "That is too long.");
    }
    try {
      return route
          .handler()
          .answer(
              new Request(
                  Request.parse(exchange.getRequestURI().getRawQuery()),
                  new String(body, StandardCharsets.UTF_8),
                  exchange.getRemoteAddress().getAddress().getHostAddress()));
    } catch (IllegalArgumentException e) {
      return Response.text(400, String.valueOf(e.getMessage()));
    } catch (IOException | UncheckedIOException e) {
      return Response.text(500, String.valueOf(e.getMessage()));
    }
  }

  private void start() {
    if (!started) {
      started = true;
      server.start();
    }
  }

  @Override
  public void close() {
    start(); // A server that was never started would keep its port.
    server.stop(0);
    executor.close();
  }
}
