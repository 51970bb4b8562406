package dev.sharpwave.cli.internal.viewer.http;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** An HTTP response. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Response(int status, String contentType, byte[] body) {
  public static final String JSON_TYPE = "application/json";

  public static Response text(int status, String sentence) {
    return new Response(
        status, "text/plain; charset=utf-8", (sentence + '\n').getBytes(StandardCharsets.UTF_8));
  }

  /** As little-endian floats. */
  public static String base64(float[] values) {
    var bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  /** Writes a record's components, leaving out those that are null. */
  public static Response json(Record value) throws IOException {
    return new Response(200, JSON_TYPE, JSON.std.asString(value).getBytes(StandardCharsets.UTF_8));
  }
}
