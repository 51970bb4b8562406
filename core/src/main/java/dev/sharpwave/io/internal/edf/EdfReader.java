package dev.sharpwave.io.internal.edf;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.reader.Channel;
import dev.sharpwave.io.internal.reader.FileContents;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.RecordedRuns;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Opens EDF and BDF files, plain, continuous or discontinuous. */
public final class EdfReader {
  private final InputFile file;
  private final ReadContext context;
  private final EdfHeader header;
  private final EdfAnnotations annotations;
  private final long records;
  private final double originSeconds;

  private EdfReader(InputFile file, ReadContext context) throws IOException {
    this.file = file;
    this.context = context;
    header = EdfHeader.read(file);
    records = countRecords();
    annotations = new EdfAnnotations(file, header, context);
    double firstSeconds = annotations.startSeconds(0);
    originSeconds = Double.isNaN(firstSeconds) ? 0 : firstSeconds;
  }

  public static FileContents read(InputFile file, ReadContext context) throws IOException {
    EdfReader reader = new EdfReader(file, context);
    return new FileContents(
        reader.header.format(),
        reader.tracks(),
        () -> reader.annotations.readAll(reader.records, reader.originSeconds),
        EdfHeader.start(file)
            .filter(start -> Math.abs(reader.originSeconds) < 1e9)
            .map(start -> start.plusNanos(Math.round(1e9 * reader.originSeconds))));
  }

  private long countRecords() throws IOException {
    long dataBytes = file.size() - header.position(0);
    if (header.recordBytes() == 0 || dataBytes < header.recordBytes()) {
      throw file.error(
          "the file holds no whole data record: by the header's samples per record one takes "
              + (header.recordBytes() + " bytes, and " + dataBytes + " follow the header"));
    }
    long present = dataBytes / header.recordBytes();
    long declared = header.declaredRecords();
    if (declared != present) {
      context.warn(
          (declared < 0 ? "the header gives no count of" : "the header counts " + declared)
              + (" data records; reading the " + present + " that the file holds"));
    }
    if (dataBytes % header.recordBytes() != 0) {
      long rest = dataBytes % header.recordBytes();
      context.warn("the last " + rest + " bytes, less than a record, are left out");
    }
    return present;
  }

  private List<Track> tracks() throws IOException {
    List<EdfHeader.Signal> signals =
        header.signals().stream().filter(signal -> !signal.holdsAnnotations()).toList();
    Map<Integer, List<Integer>> byLength =
        IntStream.range(0, signals.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> signals.get(i).samplesPerRecord(), TreeMap::new, Collectors.toList()));
    List<Integer> empty = Objects.requireNonNullElse(byLength.remove(0), List.of());
    context.warnOfChannels(
        "have no samples, and are left out",
        empty.stream().map(i -> signals.get(i).label()).toList());
    if (byLength.size() > Limits.RATES) {
      throw file.error("its samples per record give more rates than the limit of " + Limits.RATES);
    }
    if (byLength.isEmpty()) {
      return List.of();
    }
    List<Stretch> stretches = stretches(header.rateHz(Collections.max(byLength.keySet())));
    List<Track> tracks = new ArrayList<>();
    byLength.forEach((frames, members) -> tracks.add(track(frames, members, signals, stretches)));
    return tracks;
  }

  /** The signals, given by their positions, that have so many frames in each record. */
  private Track track(
      int recordFrames,
      List<Integer> members,
      List<EdfHeader.Signal> signals,
      List<Stretch> stretches) {
    double rateHz = header.rateHz(recordFrames);
    RecordedRuns runs = new RecordedRuns();
    for (Stretch stretch : stretches) {
      runs.add(Math.round(stretch.startSeconds() * rateHz), stretch.records() * recordFrames);
    }
    List<Channel> channels = members.stream().map(i -> signals.get(i).asChannel(i)).toList();
    IntFunction<EdfHeader.Signal> member = c -> signals.get(members.get(c));
    Track.Opener opener =
        chosen -> new EdfDecoder(file, header, Arrays.stream(chosen).mapToObj(member).toList());
    return new Track(rateHz, channels, runs, opener);
  }

  private record Stretch(double startSeconds, long records) {}

  private List<Stretch> stretches(double highestHz) throws IOException {
    if (!(highestHz <= SignalSpec.MAX_RATE_HZ
        && header.recordSeconds() * records <= Limits.SPAN_SECONDS)) {
      throw file.error(
          "the EDF header's record duration of %s s makes the sample rate exceed the limit of %s Hz, or the length exceed a year"
              .formatted(header.recordSeconds(), (long) SignalSpec.MAX_RATE_HZ));
    }
    if (!header.discontinuous() || Double.isNaN(annotations.startSeconds(0))) {
      double lastSeconds = annotations.startSeconds(records - 1) - originSeconds;
      if (header.discontinuous()) {
        context.warn(
            "the file is marked as discontinuous, but its records have no times; reading it as continuous");
      } else if (Math.abs(lastSeconds - (records - 1) * header.recordSeconds())
          > header.recordSeconds()) {
        context.warn(
            "the records' times are uneven, but the file is not marked EDF+D; reading it as continuous");
      }
      return List.of(new Stretch(0, records));
    }
    // Writers round these times, some to a millisecond; that is neither a gap nor an overlap.
    double slackSeconds = Math.max(1.001 / highestHz, 0.001001);
    List<Stretch> stretches = new ArrayList<>();
    double startSeconds = 0;
    long first = 0;
    for (long record = 1; record < records; record++) {
      double seconds = annotations.startSeconds(record) - originSeconds;
      double lateSeconds = seconds - startSeconds - (record - first) * header.recordSeconds();
      if (!(seconds <= Limits.SPAN_SECONDS)) {
        throw file.error(
            "record %s of this EDF+D file has no start time within a year of its first"
                .formatted(record + 1));
      } else if (lateSeconds < -Math.max(slackSeconds, header.recordSeconds() / 2)) {
        throw file.error(
            "record " + (record + 1) + " of this EDF+D file starts before the one before it ends");
      } else if (stretches.size() == Limits.GAPS) {
        throw file.error("its records' times show more gaps than the limit of " + Limits.GAPS);
      } else if (lateSeconds > slackSeconds) {
        stretches.add(new Stretch(startSeconds, record - first));
        startSeconds = seconds;
        first = record;
      } else if (lateSeconds < -slackSeconds) {
        context.warn(
            "some records overlap a little by their times; reading them one after another");
      }
    }
    stretches.add(new Stretch(startSeconds, records - first));
    return stretches;
  }
}
