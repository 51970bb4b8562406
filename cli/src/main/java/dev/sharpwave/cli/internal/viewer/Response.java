package dev.sharpwave.cli.internal.viewer;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** An HTTP response. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Response(int status, String contentType, byte[] body) {
  static final String JSON_TYPE = "application/json";

  static Response text(int status, String sentence) {
    return new Response(
        status, "text/plain; charset=utf-8", (sentence + '\n').getBytes(StandardCharsets.UTF_8));
  }

  /** Writes a record's components, leaving out those that are null. */
  static Response json(Record value) throws IOException {
    return new Response(200, JSON_TYPE, JSON.std.asString(value).getBytes(StandardCharsets.UTF_8));
  }
}
