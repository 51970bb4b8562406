package dev.sharpwave.cli.internal.viewer;

import com.sun.net.httpserver.HttpServer;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.stream.internal.SignalTap;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.Set;

/**
 * Serves one pipeline's page, health and metrics. One thread opens it, gives its {@link #tap} to
 * the pipeline's builder, lets it serve, and closes it.
 */
public final class Monitor implements AutoCloseable {
  private static final int BACKLOG_CONNECTIONS = 128;

  private final Endpoint endpoint;
  private final String title;
  private final MonitorTap tap;
  private final HttpServer server;
  private final RequestExecutor executor;
  private boolean started;

  /**
   * Takes the port, and answers nothing yet.
   *
   * @param title names the source on the page
   * @param asked the kinds that the detector was asked for; none if it seeks all that it can
   */
  public Monitor(Endpoint endpoint, String title, Set<EventKind> asked) throws IOException {
    this.endpoint = endpoint;
    this.title = title;
    tap = new MonitorTap(asked, System::nanoTime);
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

  /** The subscriber to give to the pipeline's builder. */
  public SignalTap tap() {
    return tap;
  }

  /** Where a browser on this machine finds the page. */
  public String url() {
    return "http://" + endpoint.host() + ":" + server.getAddress().getPort() + "/";
  }

  /** Starts to answer for the pipeline that was given the tap. */
  public void serve(Pipeline pipeline) throws IOException {
    serve(new LivePipelineView(pipeline));
  }

  void serve(PipelineView pipeline) throws IOException {
    var access = new AccessControl(endpoint.host(), endpoint.token());
    server.createContext("/", new Routes(title, access, tap, pipeline));
    start();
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
