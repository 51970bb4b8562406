package dev.sharpwave.cli.internal.options;

import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.cli.internal.viewer.http.Endpoint;
import dev.sharpwave.cli.internal.viewer.http.Server;
import dev.sharpwave.file.internal.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether and where a live command serves the monitor. */
public final class MonitorOptions {
  private static final String TOKEN_VARIABLE = "SHARPWAVE_MONITOR_TOKEN";
  private static final int MOST_TOKEN_FILE_BYTES = 4096;

  @Option(
      names = "--monitor",
      paramLabel = "[HOST:]PORT",
      arity = "0..1",
      description =
          "Serve a live page, /health and /metrics. Port 0 is any free port. An address that other machines can reach needs a token. Default: 127.0.0.1:8950, or a free port if that is taken.")
  @Nullable String address;

  @Option(
      names = "--monitor-token-file",
      paramLabel = "FILE",
      description = "Read the monitor's token from FILE instead of $" + TOKEN_VARIABLE + ".")
  @Nullable Path tokenFile;

  public boolean isOn() {
    return address != null;
  }

  public void turnOn() {
    address = Objects.requireNonNullElse(address, "");
  }

  /** Takes the monitor's port and says where it is; null if no monitor was asked for. */
  public @Nullable Server open(Console console) throws IOException {
    if (address == null) {
      if (tokenFile != null) {
        throw new UsageException("--monitor-token-file needs --monitor");
      }
      return null;
    }
    String token = token();
    String where = address;
    Endpoint endpoint = UsageException.ifRefused(() -> Endpoint.of(where, token));
    var monitor = new Server(endpoint);
    console.note("Monitor: " + monitor.url());
    if (token != null) {
      console.note("Sign in with any name, and the token as the password.");
    }
    if (!endpoint.isLoopback()) {
      console.warn("the monitor uses plain HTTP, so its token and the signal travel unencrypted");
    }
    return monitor;
  }

  private @Nullable String token() throws IOException {
    if (tokenFile == null) {
      String value = System.getenv(TOKEN_VARIABLE);
      return value == null || value.isEmpty() ? null : value.strip();
    }
    try (InputStream in = Files.newInputStream(tokenFile)) {
      return new String(in.readNBytes(MOST_TOKEN_FILE_BYTES), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw FileErrors.explain(tokenFile, e);
    }
  }
}
