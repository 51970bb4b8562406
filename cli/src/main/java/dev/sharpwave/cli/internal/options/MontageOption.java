package dev.sharpwave.cli.internal.options;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.file.internal.SmallText;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.OwnPairs;
import dev.sharpwave.text.internal.OptionValues;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How the searched channels come from the recorded ones. */
public final class MontageOption {

  /** A built-in montage, or the pairs that a file lists. */
  public record Choice(Montage builtIn, List<String> pairs) implements FileOption {
    @Override
    public Optional<byte[]> content() {
      return Optional.of(String.join("\n", pairs).getBytes(StandardCharsets.UTF_8))
          .filter(bytes -> bytes.length > 0);
    }

    /** Picocli asks for this at every start, and a record's own takes long to link. */
    @Override
    public String toString() {
      return pairs.isEmpty() ? OptionValues.word(builtIn) : String.join(",", pairs);
    }
  }

  /** Reads a montage's name, or else a file. */
  static final class Converter implements ITypeConverter<Choice> {
    @Override
    public Choice convert(String text) {
      try {
        return new Choice(OptionValues.constant(text, Montage.values()), List.of());
      } catch (IllegalArgumentException unknown) {
        Path file = Path.of(text);
        if (!Files.isRegularFile(file)) {
          throw new TypeConversionException(unknown.getMessage() + ", or a file of pairs");
        }
        List<String> pairs;
        try {
          pairs = OwnPairs.parse(SmallText.read(file, "a list of pairs"));
        } catch (IOException e) {
          throw new TypeConversionException(e.getMessage());
        }
        if (pairs.isEmpty()) {
          throw new TypeConversionException(
              "'" + text + "' is no list of pairs such as G1-G2, one on each line");
        }
        return new Choice(Montage.AS_RECORDED, pairs);
      }
    }
  }

  @Option(
      names = "--montage",
      paramLabel = "NAME",
      converter = Converter.class,
      description =
          "How to combine the channels: as-recorded (the default), bipolar (HL1 and HL2 give HL1-HL2), longitudinal (the double banana of scalp EEG), average, or a file with a pair such as G1-G2 on each line.")
  Choice choice = new Choice(Montage.AS_RECORDED, List.of());

  /** For a command that reads with {@link #applyTo(ReadOptions)}, which forms a file's pairs. */
  public Montage builtIn() {
    return choice.builtIn;
  }

  public ReadOptions applyTo(ReadOptions read) {
    return choice.pairs.isEmpty() ? read : read.withPairs(choice.pairs);
  }

  public Detector.Builder applyTo(Detector.Builder detector) {
    return choice.pairs.isEmpty() ? detector.montage(choice.builtIn) : detector.pairs(choice.pairs);
  }

  /** For a person. */
  public String name() {
    return choice.pairs.isEmpty()
        ? OptionValues.word(choice.builtIn).replace('-', ' ')
        : "own pairs";
  }
}
