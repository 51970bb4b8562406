package dev.sharpwave.journal.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.detect.Event;
import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.signal.internal.FrameHistory;
import dev.sharpwave.stream.internal.SignalTap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Keeps the signal around each alert as an EDF file, written on a thread of its own. */
public final class Clips implements SignalTap, Runnable {
  // How late the writer may be before the clip's beginning is overwritten.
  private static final double SLACK_SECONDS = 10;

  private static final int MOST_WAITING = 64;
  private static final long POLL_MILLIS = 20;
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private record Mention(Alert alert, long frame) {}

  private record Clip(FrameHistory history, long frame, long dueNanos, List<Mention> mentions) {}

  private final Path folder;
  private final double sideSeconds;
  private final @Nullable Journal journal;
  private volatile @Nullable FrameHistory history;
  private volatile @Nullable String trouble;
  // Guarded by this.
  private final Deque<Clip> waiting = new ArrayDeque<>();
  private boolean finished;

  /** Creates the folder. Each clip has {@code sideSeconds} before and after its alert. */
  public Clips(Path folder, double sideSeconds, @Nullable Journal journal) throws IOException {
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
      trouble =
          "no clips are kept: so many seconds of "
              + recorded
              + " need more memory than Java has been given";
    } else {
      history = new FrameHistory(recorded, (int) frames);
    }
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    FrameHistory latest = history;
    if (latest != null) {
      latest.add(position, samples, firstFrame, frames);
    }
  }

  @Override
  public void onEvent(Event event) {}

  /** Asks for a clip around this moment. Alerts that come close together share one. */
  public synchronized void keep(Alert alert) {
    FrameHistory latest = history;
    if (latest == null || latest.start() == latest.end()) {
      return;
    }
    var mention = new Mention(alert, latest.end() - 1);
    Clip last = waiting.peekLast();
    if (last != null
        && last.history().equals(latest)
        && mention.frame() - last.frame() < sideFrames(latest) / 2) {
      last.mentions().add(mention);
    } else if (waiting.size() < MOST_WAITING) {
      // The signal may never come, if its loss is what the alert is about.
      long dueNanos = System.nanoTime() + (long) ((sideSeconds + 2) * 1e9);
      waiting.add(new Clip(latest, mention.frame(), dueNanos, new ArrayList<>(List.of(mention))));
      notifyAll();
    } else {
      trouble = "clips are asked for faster than they can be written to " + folder;
    }
  }

  /** Why the last clip was not written, or null. */
  public @Nullable String trouble() {
    return trouble;
  }

  /** Lets the thread end when it has written what there is of the clips asked for. */
  public synchronized void finish() {
    finished = true;
    notifyAll();
  }

  @Override
  public void run() {
    try {
      for (Clip clip = take(); clip != null; clip = take()) {
        try {
          write(clip);
          trouble = null;
        } catch (IOException | RuntimeException e) {
          trouble = "the signal around an alert could not be kept: " + e.getMessage();
        }
      }
    } catch (InterruptedException e) {
      trouble = "the thread that writes clips was interrupted";
    }
  }

  private synchronized @Nullable Clip take() throws InterruptedException {
    while (!finished && (waiting.isEmpty() || !isDue(waiting.getFirst()))) {
      wait(waiting.isEmpty() ? 0 : POLL_MILLIS);
    }
    return waiting.poll();
  }

  private boolean isDue(Clip clip) {
    return clip.history().end() > clip.frame() + sideFrames(clip.history())
        || System.nanoTime() - clip.dueNanos() > 0;
  }

  private void write(Clip clip) throws IOException {
    FrameHistory kept = clip.history();
    long from = Math.max(kept.start(), clip.frame() - sideFrames(kept));
    long to = Math.min(kept.end(), clip.frame() + sideFrames(kept));
    if (from > clip.frame()) {
      throw new IOException("it had been overwritten by newer signal");
    }
    double rateHz = kept.signal.sampleRateHz();
    List<Annotation> notes = new ArrayList<>();
    for (Mention mention : clip.mentions()) {
      String text =
          "alert " + AlertNotice.word(mention.alert().cause()) + " " + mention.alert().id();
      notes.add(Annotation.of((mention.frame() - from) / rateHz, 0, text));
    }
    Alert first = clip.mentions().get(0).alert();
    Path file =
        folder.resolve(
            "%s-%s-%s-%s.edf"
                .formatted(
                    NAME.format(first.raisedAt()),
                    AlertNotice.word(first.cause()),
                    first.id().substring(0, 8),
                    first.occurrences()));
    ClipFile.write(file, kept.signal, kept.copy(from, (int) (to - from)), notes);
    if (journal != null) {
      List<String> ids = clip.mentions().stream().map(mention -> mention.alert().id()).toList();
      journal.remark(
          "clip",
          "file",
          file.toString(),
          "onset",
          from / rateHz,
          "duration",
          (to - from) / rateHz,
          "alerts",
          ids);
    }
  }

  private long sideFrames(FrameHistory of) {
    return (long) Math.ceil(sideSeconds * of.signal.sampleRateHz());
  }
}
