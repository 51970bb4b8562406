package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.bench.internal.Workload;
import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.kernel.internal.Kernels;
import dev.sharpwave.text.internal.JsonObject;
import dev.sharpwave.text.internal.OptionValues;
import dev.sharpwave.text.internal.Text;
import java.time.Duration;
import java.util.List;

/** What a bench ran, and on what. {@code source} is "simulated" or a recording's file name. */
record BenchSetting(Workload work, String source, boolean storm, Duration length) {
  String title() {
    return "%s at %s Hz in %s chunks%s"
        .formatted(
            Numbers.channels(work.channels()),
            Numbers.plain(work.rateHz()),
            Numbers.time(work.chunkNanos()),
            storm ? ", storm" : "");
  }

  List<String> lines() {
    return List.of(
        "Ran: %s; signal: %s; threads: %s; wait: %s; %s s."
            .formatted(
                title(),
                Text.printable(source),
                work.threads(),
                OptionValues.word(work.waitMode()),
                Numbers.plain(Converters.seconds(length))),
        "On: %s cores, %s %s, Java %s; kernels: %s."
            .formatted(
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version(),
                Kernels.CHOSEN.name()));
  }

  JsonObject json() {
    return new JsonObject()
        .with("channels", work.channels())
        .with("rate_hz", work.rateHz())
        .with("chunk_frames", work.chunkFrames())
        .with("threads", work.threads())
        .with("wait", OptionValues.word(work.waitMode()))
        .with("signal", source)
        .with("storm", storm)
        .with("kernels", Kernels.CHOSEN.name())
        .with("seconds", Converters.seconds(length))
        .with(
            "machine",
            new JsonObject()
                .with("cores", Runtime.getRuntime().availableProcessors())
                .with("os", System.getProperty("os.name"))
                .with("arch", System.getProperty("os.arch"))
                .with("java", Runtime.version().toString()));
  }
}
