package dev.sharpwave.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Recognises the formats that have no reader, so that a refusal can name one and say how to convert
 * it.
 */
public final class ForeignFormats {
  private static final String BY_MNE =
      "convert it to EDF with MNE-Python: mne.io.%s(FILE).export('out.edf')";

  /** Either the start of a file or its name gives it away. */
  private record Format(String name, String start, String extensions, String advice) {}

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "a MAT v7.3 file",
              "MATLAB 7\\.3",
              "",
              "save it again in MATLAB with -v7, or in EEGLAB as a .set with a .fdt and 'MAT v7.3' switched off"),
          new Format(
              "a FIF file",
              "\\x00\\x00\\x00d\\x00\\x00\\x00\\x1f",
              "fif|fif\\.gz",
              BY_MNE.formatted("read_raw_fif")),
          new Format(
              "an NWB or other HDF5 file",
              "\\x89HDF",
              "nwb",
              "read its ElectricalSeries with pynwb, and write that as EDF"),
          new Format(
              "a MEF3 recording",
              "",
              "mefd|timd|segd|tdat|tmet|tidx",
              "read it with pymef, and write that as EDF"),
          new Format(
              "a Nihon Kohden recording",
              "EEG-[12]\\d00|QI-403A|DAE-2100",
              "",
              BY_MNE.formatted("read_raw_nihon")),
          new Format(
              "a Natus (Nicolet or XLTEK) recording",
              "",
              "e|erd|ent|etc|stc",
              "export it as EDF+ from the Natus software"),
          new Format(
              "a Micromed recording",
              "\\* MICROMED",
              "trc",
              "export it as EDF from the Micromed software, or read it with Neo"),
          new Format(
              "a Persyst recording",
              "\\s*\\[FileInfo]",
              "lay",
              BY_MNE.formatted("read_raw_persyst")));

  /** The endings by which a search of a folder lists them, one file for each recording. */
  public static final String LISTED_EXTENSIONS = "fif|fif\\.gz|nwb|mefd|e|stc|trc|lay";

  private ForeignFormats() {}

  /** Throws if a file or a folder with this start is in such a format. */
  static void refuse(Path path, String start) throws IOException {
    for (Format format : FORMATS) {
      if ((!format.start.isEmpty() && Pattern.compile(format.start).matcher(start).lookingAt())
          || (!format.extensions.isEmpty()
              && String.valueOf(path.getFileName())
                  .matches("(?is).*\\.(" + format.extensions + ")"))) {
        throw new IOException(
            "%s: this is %s, which Sharpwave does not read; %s"
                .formatted(path, format.name, format.advice));
      }
    }
  }
}
