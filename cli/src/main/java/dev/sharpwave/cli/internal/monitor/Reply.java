package dev.sharpwave.cli.internal.monitor;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** An HTTP response. */
final class Reply {
  final int status;
  final String contentType;
  final byte[] body;

  Reply(int status, String contentType, byte[] body) {
    this.status = status;
    this.contentType = contentType;
    this.body = body;
  }

  static Reply text(int status, String sentence) {
    return new Reply(
        status, "text/plain; charset=utf-8", (sentence + '\n').getBytes(StandardCharsets.UTF_8));
  }

  /** Writes a record's components or a map's entries, leaving out those that are null. */
  static Reply json(int status, Object value) throws IOException {
    return new Reply(
        status, "application/json", JSON.std.asString(value).getBytes(StandardCharsets.UTF_8));
  }
}
