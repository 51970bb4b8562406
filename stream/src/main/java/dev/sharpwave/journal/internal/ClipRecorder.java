package dev.sharpwave.journal.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.signal.internal.FrameHistory;
import dev.sharpwave.stream.internal.Failures;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.concurrent.WakeUpSignal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps the signal around each alert as an EDF file, written on a thread of its own. */
public final class ClipRecorder implements SignalTap, Runnable {
  // How late the writer may be before the clip's beginning is overwritten.
  private static final double SLACK_SECONDS = 10;

  private static final int MAX_REQUESTS = 4096;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** An alert, the frame at which it was raised, and when that frame came. */
  private record Request(
      Alert alert, FrameHistory history, long frame, Instant at, long dueNanos) {}

  private final Path folder;
  private final double sideSeconds;
  private final @Nullable Journal journal;
  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private final WakeUpSignal wakeUp = new WakeUpSignal();
  private volatile long seenAtNanos;
  private volatile boolean finished;
  private volatile @Nullable FrameHistory history;
  private volatile @Nullable String problem;

  /** Creates the folder. Each clip has {@code sideSeconds} before and after its alert. */
  public ClipRecorder(Path folder, double sideSeconds, @Nullable Journal journal)
      throws IOException {
    this.folder = folder;
    this.sideSeconds = sideSeconds;
    this.journal = journal;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileErrors.explain(folder, e);
    }
  }

  @Override
  public void begin(SignalSpec recorded, Derivation derivation, long position) {
    FrameHistory old = history;
    if (old != null && old.signal.equals(recorded)) {
      return;
    }
    history = null;
    double frames = Math.ceil((2 * sideSeconds + SLACK_SECONDS) * recorded.sampleRateHz());
    if (!FrameHistory.fits(recorded, frames)) {
      problem =
          "no clips are kept: clips of %s would need more memory than Java has been given"
              .formatted(recorded);
    } else {
      history = new FrameHistory(recorded, (int) frames);
    }
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    FrameHistory latest = history;
    if (latest != null) {
      latest.add(position, samples, firstFrame, frames);
      seenAtNanos = System.nanoTime();
    }
  }

  /** Asks for a clip around this moment. Alerts that come close together share one. */
  public void request(Alert alert) {
    FrameHistory latest = history;
    if (requests.size() >= MAX_REQUESTS) {
      problem = "clips are asked for faster than they can be written to " + folder;
    } else if (latest != null && latest.start() < latest.end()) {
      // The rest of the signal may never come, if its loss is what the alert is about.
      long dueNanos = System.nanoTime() + (long) ((sideSeconds + 2) * 1e9);
      requests.add(
          new Request(
              alert,
              latest,
              latest.end() - 1,
              Instant.now().minusNanos(System.nanoTime() - seenAtNanos),
              dueNanos));
      wakeUp.signal();
    }
  }

  /** Why the last clip was not written, or null. */
  public @Nullable String problem() {
    return problem;
  }

  /** Lets the thread end when it has written as much as it has of each requested clip. */
  public void finish() {
    finished = true;
    wakeUp.signal();
  }

  @Override
  public void run() {
    while (!finished || !requests.isEmpty()) {
      try {
        wakeUp.await(() -> finished || !requests.isEmpty(), WakeUpSignal.NO_TIMEOUT);
        Request first = requests.peek();
        if (first != null && wakeUp.await(() -> finished || isDue(first), POLL_NANOS)) {
          write(takeNear(first));
          problem = null;
        }
      } catch (Throwable e) {
        problem = "the signal around an alert could not be kept: " + Failures.explain(e);
      }
    }
  }

  private boolean isDue(Request request) {
    return request.history.end() > request.frame + sideFrames(request.history)
        || System.nanoTime() - request.dueNanos > 0;
  }

  /** Takes the first request, and those that came soon enough after it to share its clip. */
  private List<Request> takeNear(Request first) {
    List<Request> near = new ArrayList<>(List.of(requests.remove()));
    while (!requests.isEmpty()
        && requests.element().history.equals(first.history)
        && requests.element().frame - first.frame < sideFrames(first.history) / 2) {
      near.add(requests.remove());
    }
    return near;
  }

  private void write(List<Request> shared) throws IOException {
    Request first = shared.get(0);
    FrameHistory kept = first.history;
    long from = Math.max(kept.start(), first.frame - sideFrames(kept));
    long to = Math.min(kept.end(), first.frame + sideFrames(kept));
    if (from > first.frame) {
      throw new IOException("it had been overwritten by newer signal");
    }
    double rateHz = kept.signal.sampleRateHz();
    List<Annotation> notes = new ArrayList<>();
    for (Request request : shared) {
      String text = "alert " + AlertNotice.word(request.alert.cause()) + " " + request.alert.id();
      notes.add(Annotation.of((request.frame - from) / rateHz, 0, text));
    }
    Path file = folder.resolve(fileName(first.alert));
    ClipFile.write(
        file,
        kept.signal,
        kept.copy(from, (int) (to - from)),
        notes,
        LocalDateTime.ofInstant(
            first.at.minusNanos(Math.round(1e9 * (first.frame - from) / rateHz)),
            ZoneId.systemDefault()));
    if (journal != null) {
      List<String> ids = shared.stream().map(request -> request.alert.id()).toList();
      journal.add(JournalLine.clip(file, from / rateHz, (to - from) / rateHz, ids));
    }
  }

  private static String fileName(Alert alert) {
    String timeAndCause = NAME.format(alert.raisedAt()) + "-" + AlertNotice.word(alert.cause());
    return timeAndCause + "-" + alert.id().substring(0, 8) + "-" + alert.occurrences() + ".edf";
  }

  private long sideFrames(FrameHistory of) {
    return (long) Math.ceil(sideSeconds * of.signal.sampleRateHz());
  }
}
