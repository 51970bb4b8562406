package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.LslOptions;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.StreamInfo;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.text.internal.Tsv;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists the live streams. */
@Command(
    name = "streams",
    description = "List the LSL streams that can be reached.",
    footer = "%nExample: sharpwave streams --peer eeg-cart-3")
public final class StreamsCommand extends Subcommand {

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to look. Default: 2.")
  Duration timeout = Duration.ofSeconds(2);

  @Mixin LslOptions lslOptions = new LslOptions();

  @Override
  protected int run() throws LslException, InterruptedException {
    Lsl lsl = lslOptions.open();
    List<StreamInfo> streams = lsl.list(timeout);
    console.result("name\ttype\tchannels\trate_hz\tformat\thost\taddress\tsource_id");
    streams.forEach(stream -> console.result(row(stream)));
    if (streams.isEmpty()) {
      console.note("No stream found. Looked on " + lsl.searchArea() + ".");
      console.note("To look further, use --peer HOST or --scope lan.");
    }
    return DONE;
  }

  private static String row(StreamInfo stream) {
    return Stream.of(
            stream.name(),
            stream.type(),
            Integer.toString(stream.channelCount()),
            stream.sampleRateHz() > 0 ? Text.plain(stream.sampleRateHz()) : "",
            stream.format(),
            stream.hostname(),
            stream.address(),
            stream.sourceId())
        .map(text -> Tsv.cell(Text.printable(text)))
        .collect(Collectors.joining("\t"));
  }
}
