package dev.sharpwave.io.internal.edf;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.FileContents;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.RecordedRuns;
import dev.sharpwave.io.internal.reader.Track;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rolling files of a live recording as one recording. Time counts from the first sample
 * of the oldest, and a channel that a file lacks is invalid there.
 */
public final class JoinedFiles {
  /** Frames of one file that follow each other with no gap. */
  private record Piece(Path path, long firstFrame, long frames) {}

  private final ReadContext context;
  private final Map<String, Channel> channels = new LinkedHashMap<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Annotation> notes = new ArrayList<>();
  private final RecordedRuns runs = new RecordedRuns();

  private JoinedFiles(ReadContext context) {
    this.context = context;
  }

  public static FileContents read(Path folder, ReadContext context) throws IOException {
    Map<RecordedFile, Long> starts = startFrames(folder, context);
    var joined = new JoinedFiles(context);
    for (Map.Entry<RecordedFile, Long> file : starts.entrySet()) {
      joined.add(file.getKey(), file.getValue());
    }
    RecordedFile first = starts.keySet().iterator().next();
    var track =
        new Track(
            first.rateHz(),
            List.copyOf(joined.channels.values()),
            joined.runs,
            chosen -> joined.new Decoder(chosen));
    return new FileContents(
        "BDF+ files of one bed",
        List.of(track),
        () -> joined.notes,
        Optional.of(first.start().toLocalDateTime()));
  }

  /** Where each file begins in the whole. */
  public static Map<Path, Double> startSeconds(Path folder) throws IOException {
    Map<Path, Double> starts = new LinkedHashMap<>();
    startFrames(folder).forEach((file, frame) -> starts.put(file.path(), frame / file.rateHz()));
    return starts;
  }

  /** As {@link #startSeconds}, in frames and in order. It reads only the headers. */
  public static Map<RecordedFile, Long> startFrames(Path folder) throws IOException {
    return startFrames(folder, new ReadContext(ReadOptions.defaults()));
  }

  /** A run's files keep their distances in frames, and each run begins when its clock says. */
  private static Map<RecordedFile, Long> startFrames(Path folder, ReadContext context)
      throws IOException {
    List<RecordedFile> files = new ArrayList<>();
    for (Path path : RecordedFile.pathsIn(folder)) {
      try {
        files.add(RecordedFile.read(path));
      } catch (IOException e) {
        context.warn("this file is left out: " + e.getMessage());
      }
    }
    if (files.isEmpty()) {
      throw new IOException(folder + ": none of its recorded files can be read");
    }
    double rateHz = files.get(files.size() - 1).rateHz();
    files.stream()
        .filter(file -> file.rateHz() != rateHz)
        .forEach(
            file ->
                context.warn(
                    file.path()
                        + " is left out, because its rate is not that of the newest file; give it by itself"));
    files.removeIf(file -> file.rateHz() != rateHz);
    Map<RecordedFile, Long> starts = new LinkedHashMap<>();
    long end = 0;
    Map<String, List<RecordedFile>> byRun =
        files.stream()
            .collect(
                Collectors.groupingBy(RecordedFile::run, LinkedHashMap::new, Collectors.toList()));
    for (List<RecordedFile> run : byRun.values()) {
      run.sort(Comparator.comparingLong(RecordedFile::firstFrame));
      long byClock = Math.round((run.get(0).epochSeconds() - files.get(0).epochSeconds()) * rateHz);
      long begin = starts.isEmpty() ? 0 : Math.max(byClock, end);
      for (RecordedFile file : run) {
        long start = begin + file.firstFrame() - run.get(0).firstFrame();
        starts.put(file, start);
        end = start + file.frames();
      }
    }
    return starts;
  }

  private void add(RecordedFile file, long atFrame) throws IOException {
    try (var own = new ReadContext(ReadOptions.defaults())) {
      FileContents contents = EdfReader.read(own.open(file.path()), own);
      for (Channel channel : contents.tracks().get(0).channels()) {
        channels.putIfAbsent(
            channel.label(),
            new Channel(channels.size(), channel.label(), channel.unit(), true, channel.type()));
      }
      long from = 0;
      for (Annotation note : contents.annotations().read()) {
        if (note.text().equals(EdfLayout.SKIPPED)) {
          addPiece(
              file,
              atFrame,
              from,
              Math.min(file.frames(), Math.round(note.onsetSeconds() * file.rateHz())));
          from =
              Math.max(
                  from, Math.round((note.onsetSeconds() + note.durationSeconds()) * file.rateHz()));
        } else {
          notes.add(
              Annotation.of(
                  atFrame / file.rateHz() + note.onsetSeconds(),
                  note.durationSeconds(),
                  note.text()));
        }
      }
      addPiece(file, atFrame, from, file.frames());
    }
  }

  private void addPiece(RecordedFile file, long atFrame, long from, long to) {
    long first = Math.max(from, runs.spanFrames() - atFrame);
    if (to > first) {
      pieces.add(new Piece(file.path(), first, to - first));
      runs.add(atFrame + first, to - first);
    }
  }

  /** Has one file open at a time, since a month is hundreds of them. */
  private final class Decoder implements Track.Decoder, Closeable {
    private final List<String> labels;
    private ReadContext open = new ReadContext(ReadOptions.defaults());
    private Track.@Nullable Decoder decoder;
    private int[] places = {};
    private int width;
    private float[] read = {};
    private long nextInFile;
    private int piece;
    private long doneInPiece;

    Decoder(int[] chosen) {
      labels = IntStream.of(chosen).mapToObj(List.copyOf(channels.keySet())::get).toList();
      context.closeLater(this);
    }

    @Override
    public void skip(long frames, int channelCount) {
      doneInPiece += frames;
      while (piece < pieces.size() && doneInPiece >= pieces.get(piece).frames) {
        doneInPiece -= pieces.get(piece++).frames;
      }
    }

    @Override
    public void decode(float[] out, int frames) throws IOException {
      for (int done = 0, to = 0; done < frames; ) {
        Piece now = pieces.get(piece);
        Track.Decoder from =
            decoder != null && open.paths().contains(now.path) ? decoder : open(now.path);
        int count = (int) Math.min(frames - done, now.frames - doneInPiece);
        if (nextInFile != now.firstFrame + doneInPiece) {
          from.skip(now.firstFrame + doneInPiece - nextInFile, width);
        }
        read = read.length < count * width ? new float[count * width] : read;
        from.decode(read, count);
        for (int f = 0; f < count; f++) {
          for (int place : places) {
            out[to++] = place < 0 ? Float.NaN : read[f * width + place];
          }
        }
        nextInFile = now.firstFrame + doneInPiece + count;
        done += count;
        skip(count, width);
      }
    }

    private Track.Decoder open(Path path) throws IOException {
      open.close();
      open = new ReadContext(ReadOptions.defaults());
      Track track = EdfReader.read(open.open(path), open).tracks().get(0);
      List<String> own = track.channels().stream().map(Channel::label).toList();
      places = labels.stream().mapToInt(own::indexOf).toArray();
      width = own.size();
      nextInFile = 0;
      decoder = track.opener().open(IntStream.range(0, width).toArray());
      return decoder;
    }

    @Override
    public void close() throws IOException {
      open.close();
    }
  }
}
