package dev.sharpwave.cli;

import dev.sharpwave.bench.internal.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** What a bench ran, and on what. {@code source} is "simulated" or a recording's file name. */
record BenchSetting(Workload work, String source, boolean storm, Duration length) {
  String title() {
    return "%s at %s Hz in %s chunks%s"
        .formatted(
            Figures.channels(work.channels()),
            Figures.plain(work.rateHz()),
            Figures.time(work.chunkNanos()),
            storm ? ", storm" : "");
  }

  List<String> lines() {
    return List.of(
        "Ran: %s; signal: %s; threads: %s; wait: %s; %s s."
            .formatted(
                title(),
                Console.printable(source),
                work.threads(),
                waitMode(),
                Figures.plain(Values.seconds(length))),
        "On: %s cores, %s %s, Java %s."
            .formatted(
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version()));
  }

  Json json() {
    return new Json()
        .with("channels", work.channels())
        .with("rate_hz", work.rateHz())
        .with("chunk_frames", work.chunkFrames())
        .with("threads", work.threads())
        .with("wait", waitMode())
        .with("signal", source)
        .with("storm", storm)
        .with("seconds", Values.seconds(length))
        .with(
            "machine",
            new Json()
                .with("cores", Runtime.getRuntime().availableProcessors())
                .with("os", System.getProperty("os.name"))
                .with("arch", System.getProperty("os.arch"))
                .with("java", Runtime.version().toString()));
  }

  private String waitMode() {
    return work.waitMode().name().toLowerCase(Locale.ROOT);
  }
}
