package dev.sharpwave.cli.internal.options;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.sharpwave.batch.internal.BatchSearch;
import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.cli.internal.output.Progress;
import dev.sharpwave.detect.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Model.OptionSpec;

/** Shows a search of files on the console. */
public record ConsoleHost(Console console) implements BatchSearch.Host {
  /** The options that change the events, as a sidecar records them. */
  public static List<String> recorded(List<OptionSpec> options) throws IOException {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : options) {
      Optional<byte[]> content =
          option.getValue() instanceof Path model
              ? Optional.of(Files.readAllBytes(model))
              : option.getValue() instanceof FileOption value ? value.content() : Optional.empty();
      words.add(
          content.isPresent()
              ? BatchSearch.option(option.longestName(), content.get())
              : BatchSearch.option(option.longestName(), option.originalStringValues()));
    }
    return words;
  }

  @Override
  public Map<?, ?> parseJson(byte[] bytes) throws IOException {
    try {
      return JSON.std.anyFrom(bytes) instanceof Map<?, ?> fields ? fields : Map.of();
    } catch (JacksonException e) {
      return Map.of();
    }
  }

  @Override
  public void note(String line) {
    console.note(line);
  }

  @Override
  public void warn(Path recording, String warning) {
    console.warn(warning);
  }

  @Override
  public void run(FileSearch search, Consumer<Event> events)
      throws IOException, InterruptedException {
    try (var progress = new Progress(console, "Searching")) {
      // Flushed as it goes, so that the rows come out while a long recording is searched.
      search.run(progress.andThen(share -> console.flush()), events);
    }
  }
}
