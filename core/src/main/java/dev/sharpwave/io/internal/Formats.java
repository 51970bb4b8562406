package dev.sharpwave.io.internal;

import dev.sharpwave.io.internal.brainvision.BrainVisionReader;
import dev.sharpwave.io.internal.edf.EdfReader;
import dev.sharpwave.io.internal.eeglab.EeglabReader;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Lines;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.reader.FileContents;
import dev.sharpwave.io.internal.reader.NotARecording;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.text.TextReader;
import dev.sharpwave.io.internal.xdf.XdfReader;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Chooses a file's reader from its first bytes. */
public final class Formats {
  private static final int SNIFFED_BYTES = 512;
  private static final Pattern EDF_START =
      Pattern.compile("[ \\x00]*0[ \\x00]*|.BIOSEMI", Pattern.DOTALL);
  private static final Pattern BRAINVISION =
      Pattern.compile("(?i)Brain ?Vision[^\\r\\n]*?(Header|Marker) File");

  private static final String MAT_START = "MATLAB 5.0 MAT-file";

  private Formats() {}

  static FileContents read(InputFile file, ReadContext context) throws IOException {
    if (file.size() == 0) {
      throw file.error("the file is empty");
    }
    FileContents contents = byContent(file, context);
    if (context.options().sampleRateHz().isPresent()
        && !contents.format().equals(TextReader.FORMAT)) {
      context.warn("the rate that was given is ignored, since the file states its own");
    }
    if (context.options().stream().isPresent() && !contents.format().equals(XdfReader.FORMAT)) {
      context.warn("the stream that was named is ignored, since only XDF files have streams");
    }
    return contents;
  }

  /** Whether a file is a recording or an EDF+ file of annotations, and so no table of marks. */
  public static boolean holdsAnnotations(Path path) throws IOException {
    try (InputFile file = InputFile.open(path)) {
      String start = start(file);
      return isBrainVisionHeader(start)
          || start.startsWith("XDF:")
          || start.startsWith(MAT_START)
          || (start.length() >= 256 && isEdf(start))
          || path.toString().matches("(?is).*\\.[va]mrk");
    }
  }

  private static FileContents readEeglab(InputFile file, ReadContext context) throws IOException {
    try {
      return EeglabReader.read(file, context);
    } catch (NoClassDefFoundError e) {
      throw file.error(
          "reading EEGLAB's files needs the library us.hebi.matlab.mat:mfl-core, which this program does not have");
    }
  }

  private static FileContents byContent(InputFile file, ReadContext context) throws IOException {
    String start = start(file);
    if (start.startsWith(MAT_START)) {
      return readEeglab(file, context);
    }
    if (isBrainVisionHeader(start)) {
      return BrainVisionReader.read(file, context);
    }
    if (start.startsWith("XDF:")) {
      return XdfReader.read(file, context);
    }
    if (isEdf(start)) {
      return EdfReader.read(file, context);
    }
    // The data and marker files of BrainVision can be anything, but their header knows them.
    for (String ending : List.of(".vhdr", ".ahdr")) {
      Optional<Path> header = Siblings.named(file.path(), Siblings.stem(file.path()) + ending);
      if (header.isPresent() && file.path().toString().matches("(?is).*\\.(eeg|dat|seg|[va]mrk)")) {
        return BrainVisionReader.read(context.open(header.get()), context);
      }
    }
    Optional<Path> set = Siblings.named(file.path(), Siblings.stem(file.path()) + ".set");
    if (set.isPresent() && file.path().toString().matches("(?is).*\\.fdt")) {
      return byContent(context.open(set.get()), context);
    }
    ForeignFormats.refuse(file.path(), start);
    if (start.startsWith("\u0089SWM")) {
      throw new NotARecording(file, "this is a model, and no recording");
    }
    if (start.startsWith("PK\3\4") || start.startsWith("\u001f\u008b")) {
      throw new NotARecording(
          file, "this is a compressed file or a spreadsheet; unpack it, or save it as CSV");
    }
    if (isBinary(new Lines(file), start)) {
      throw new NotARecording(
          file,
          "the format is not recognised; Sharpwave reads EDF, BDF, BrainVision (.vhdr), EEGLAB (.set), XDF and delimited text");
    }
    return TextReader.read(file, context);
  }

  private static String start(InputFile file) throws IOException {
    return new String(
        file.bytes(0, (int) Math.min(SNIFFED_BYTES, file.size())), StandardCharsets.ISO_8859_1);
  }

  private static boolean isBrainVisionHeader(String start) {
    Matcher title = BRAINVISION.matcher(start.replace("\0", ""));
    return title.find() && title.start() < 16 && title.group(1).equalsIgnoreCase("Header");
  }

  /** By its version field or, if that is sloppy, by two sizes that agree. */
  private static boolean isEdf(String start) {
    return (start.length() >= 8
            && EDF_START.matcher(start.substring(0, 8)).matches()
            && hasEdfLength(start))
        || (start.length() >= 256
            && Text.number(start.substring(184, 192).trim())
                == 256 * (Text.number(start.substring(252, 256).trim()) + 1)
            && hasEdfLength(start));
  }

  /** A table may also begin with a zero and blanks, but its first line soon ends. */
  private static boolean hasEdfLength(String start) {
    String tail = start.substring(Math.min(start.length(), 168), Math.min(start.length(), 256));
    return start.charAt(0) > 0x7F
        || (start.length() < 168 ? start : tail).chars().noneMatch(c -> c == '\n' || c == '\r');
  }

  private static boolean isBinary(Lines lines, String start) {
    return !lines.isWide()
        && start.chars().filter(c -> c < '\t' || (c > '\r' && c < 0x1A)).count()
            > start.length() / 50;
  }
}
