package dev.sharpwave.cli.internal.options;

import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how a command reaches LSL. */
public final class LslOptions {
  @Option(
      names = "--scope",
      paramLabel = "SCOPE",
      description =
          "Where to find and serve streams: local (this machine) or lan. LSL has no passwords, so with lan any host can read what this command serves. Default: what lsl_api.cfg says, or else local.")
  Lsl.@Nullable Scope scope;

  @Option(
      names = "--peer",
      paramLabel = "HOST",
      description = "Also look for streams on HOST, and let it read ours. May be repeated.")
  List<String> peers = new ArrayList<>();

  @Option(
      names = "--lsl-config",
      paramLabel = "FILE",
      description = "Read LSL's settings from this file instead of the usual lsl_api.cfg.")
  @Nullable Path config;

  @Option(
      names = "--liblsl",
      paramLabel = "PATH",
      description = "Move samples through this liblsl library instead of the built-in transport.")
  @Nullable Path liblsl;

  public Lsl open() throws LslException {
    Lsl.Builder builder = Lsl.builder().userConfig();
    peers.forEach(peer -> UsageException.ifRefused(() -> builder.peer(peer)));
    Optional.ofNullable(scope).ifPresent(builder::scope);
    Optional.ofNullable(config).ifPresent(builder::config);
    Optional.ofNullable(liblsl).ifPresent(builder::liblsl);
    return builder.build();
  }
}
