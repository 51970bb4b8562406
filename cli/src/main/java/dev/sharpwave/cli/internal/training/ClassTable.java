package dev.sharpwave.cli.internal.training;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.ClassifiedSegment;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.text.internal.Tsv;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints classified segments as rows, and a live pipeline's statuses as warnings. Thread-safe. */
final class ClassTable implements Listener {
  // As in the events table, so that the two can be joined.
  private static final int TIME_DECIMALS = 6;
  private static final int SHARE_DECIMALS = 4;

  private final Console console;
  private final List<String> classNames;
  private volatile @Nullable UncheckedIOException outputFailure;
  private volatile boolean detectionFailed;
  private boolean begun;
  private long unclassified;

  ClassTable(Console console, List<String> classNames) {
    this.console = console;
    this.classNames = classNames;
  }

  /** Prints the rows of a file. */
  Consumer<ClassifiedSegment> of(String source) {
    return segment -> print(source, segment);
  }

  /** Prints a stream's rows at once, and keeps a failure for {@link #checkOutput}. */
  Consumer<ClassifiedSegment> live(String source) {
    return segment -> {
      try {
        print(source, segment);
        console.flush();
      } catch (UncheckedIOException e) {
        outputFailure = e;
      }
    };
  }

  private synchronized void print(String source, ClassifiedSegment segment) {
    begin();
    Optional<Event> event = segment.event();
    Optional<Classification> answer = segment.classification();
    unclassified += answer.isEmpty() ? 1 : 0;
    double onset = event.map(Event::onsetSeconds).orElse(segment.onsetSeconds());
    double duration = event.map(Event::durationSeconds).orElse(segment.durationSeconds());
    var row = new StringJoiner("\t");
    row.add(Tsv.cell(onset, TIME_DECIMALS))
        .add(Tsv.cell(duration, TIME_DECIMALS))
        .add(Tsv.cell(segment.channel()))
        .add(Tsv.cell(answer.map(Classification::className).orElse("")))
        .add(number(answer.map(Classification::confidence)))
        .add(Tsv.cell(event.flatMap(Event::subtype).orElse("")))
        .add(Tsv.cell(segment.problem().orElse("")))
        .add(Tsv.cell(source));
    classNames.forEach(name -> row.add(number(answer.map(each -> each.share(name)))));
    console.result(row.toString());
  }

  private static String number(Optional<Double> value) {
    return value.map(present -> Tsv.cell(present, SHARE_DECIMALS)).orElse(Tsv.cell(""));
  }

  private synchronized void begin() {
    if (!begun) {
      begun = true;
      var header = new StringJoiner("\t");
      header.add("onset\tduration\tchannel\tclass\tconfidence\tdetector_subtype\tproblem\tsource");
      classNames.forEach(name -> header.add(Tsv.cell("share:" + name)));
      console.result(header.toString());
    }
  }

  @Override
  public void onEvent(Event event) {}

  @Override
  public void onStatus(Status status) {
    detectionFailed |= status.kind() == Status.Kind.PIPELINE_FAILED;
    switch (status.kind()) {
      case SOURCE_CONNECTED, SOURCE_RESTORED, CAUGHT_UP -> console.note(FileSearch.timed(status));
      default -> console.warn(status);
    }
  }

  boolean detectionFailed() {
    return detectionFailed;
  }

  void checkOutput() {
    UncheckedIOException failure = outputFailure;
    if (failure != null) {
      throw failure;
    }
  }

  /** Prints the header if no row has, and says how many rows have no class. */
  synchronized void finish() {
    checkOutput();
    begin();
    console.flush();
    if (unclassified > 0) {
      console.warn(unclassified + " segments were not classified; the column 'problem' says why");
    }
  }
}
