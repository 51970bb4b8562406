package dev.sharpwave.cli.internal.viewer.http;

import java.io.IOException;

/**
 * Answers one path. One that changes something takes only POST, and any other only GET and HEAD.
 */
public record Route(boolean changes, Handler handler) {
  /** For any number of threads. */
  public interface Handler {
    Response answer(Request request) throws IOException;
  }

  public static Route get(Handler handler) {
    return new Route(false, handler);
  }

  public static Route post(Handler handler) {
    return new Route(true, handler);
  }
}
