package dev.sharpwave.cli;

import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where and how a command reaches LSL. */
final class LslOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  @Option(
      names = "--scope",
      paramLabel = "SCOPE",
      converter = Values.ScopeWord.class,
      description =
          "local (this machine) or lan. LSL has no authentication: with lan, any host can read"
              + " what this command serves. Default: as in lsl_api.cfg, else local.")
  Lsl.@Nullable Scope scope;

  @Option(
      names = "--peer",
      paramLabel = "HOST",
      description = "Also look for streams on HOST, and let it read ours. May be repeated.")
  List<String> peers = new ArrayList<>();

  @Option(
      names = "--lsl-config",
      paramLabel = "FILE",
      description = "An lsl_api.cfg to use instead of the one in liblsl's usual places.")
  @Nullable Path config;

  @Option(
      names = "--liblsl",
      paramLabel = "PATH",
      description = "Move samples through this liblsl library instead of the built-in transport.")
  @Nullable Path liblsl;

  Lsl open() throws LslException {
    Lsl.Builder builder = Lsl.builder().userConfig();
    try {
      peers.forEach(builder::peer);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
    if (scope != null) {
      builder.scope(scope);
    }
    if (config != null) {
      builder.config(config);
    }
    if (liblsl != null) {
      builder.liblsl(liblsl);
    }
    return builder.build();
  }
}
