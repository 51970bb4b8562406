package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.text.internal.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Posts each notice of an alert as JSON, the most urgent first. It blocks, and so needs a
 * subscriber's thread.
 *
 * <p>Java 17's {@code HttpClient} cannot be closed, and would leave its thread behind.
 */
public final class Webhook implements Consumer<Alert> {
  /** Waits between attempts. */
  public interface Pause {
    /** Waits so long and returns false, or returns true as soon as the pipeline closes. */
    boolean orGiveUp(Duration length) throws InterruptedException;
  }

  /**
   * Longer than all the attempts at one notice can take, unless the receiver answers byte by byte.
   */
  public static final Duration LONGEST = Duration.ofSeconds(160);

  private static final int ATTEMPTS = 5;
  private static final int TIMEOUT_MILLIS = 3000;
  private static final Duration LOOK_UP_EVERY = Duration.ofMillis(50);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);

  /** Lesser alerts wait behind this one, so a receiver cannot ask for more. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  private static final Pattern AUTHORITY =
      Pattern.compile("(?:(.*)@)?([\\w.-]+|\\[[^]]+])(?::(\\d{0,5}))?");

  /** The pause is zero unless the receiver asked for one. */
  private record Answer(int code, Duration pause) {}

  private static final class Delivery {
    final Alert alert;
    final Runnable awaitJournal;
    final long number;
    int attempts;
    long dueNanos = System.nanoTime();

    Delivery(Alert alert, Runnable awaitJournal, long number) {
      this.alert = alert;
      this.awaitJournal = awaitJournal;
      this.number = number;
    }

    /** A seizure is raised only once, so its first notice can overtake any other. */
    boolean isNewSeizure() {
      return alert.phase() == Alert.Phase.RAISED
          && !alert.fromEarlierRun()
          && (alert.cause() == Alert.Cause.SEIZURE || alert.cause() == Alert.Cause.LONG_SEIZURE);
    }
  }

  private final NavigableSet<Delivery> waiting =
      new ConcurrentSkipListSet<>(
          Comparator.comparing((Delivery each) -> each.alert.priority())
              .thenComparing(Delivery::isNewSeizure)
              .reversed()
              .thenComparingLong(each -> each.number));
  private final AtomicLong count = new AtomicLong();
  private final URI address;
  private final Pause pause;

  /** Posts to an address that {@link #checked} has passed. */
  public Webhook(URI address, Pause pause) {
    this.address = address;
    this.pause = pause;
  }

  /** Returns the address if it can be posted to. No message quotes it: it often holds a secret. */
  public static URI checked(URI address) {
    // URI gives no host if its name has an underscore, as those of containers often do.
    Matcher parts = AUTHORITY.matcher(String.valueOf(address.getAuthority()));
    if (!String.valueOf(address.getScheme()).matches("(?i)https?")
        || address.getAuthority() == null
        || !parts.matches()
        || Integer.parseInt("0" + Objects.requireNonNullElse(parts.group(3), "")) > 65_535) {
      throw new IllegalArgumentException(
          "a webhook's address must be an http:// or https:// URL with a host");
    }
    return address;
  }

  /** Takes a notice, for which {@link #accept} will be called once. Never waits. */
  public void expect(Alert alert, Runnable awaitJournal) {
    waiting.add(new Delivery(alert, awaitJournal, count.getAndIncrement()));
  }

  /** Sees one notice through: the most urgent that is expected, which need not be this one. */
  @Override
  public void accept(Alert queued) {
    while (true) {
      Delivery next = waiting.first();
      boolean closing = next.dueNanos - System.nanoTime() > 0 && isClosing();
      if ((closing || next.dueNanos - System.nanoTime() <= 0) && attempt(next, closing)) {
        return;
      }
    }
  }

  /** Says whether the notice was taken, and throws if it is given up. */
  private boolean attempt(Delivery delivery, boolean last) {
    Alert alert = delivery.alert;
    String kind = AlertNotice.kind(alert.phase());
    String deliveryId = alert.id() + "-" + kind + "-" + alert.occurrences();
    var line =
        new JsonObject().with("version", 1).with("kind", kind).with("delivery_id", deliveryId);
    delivery.awaitJournal.run();
    delivery.attempts++;
    waiting.remove(delivery);
    String problem;
    boolean permanent = false;
    Duration wait = FIRST_PAUSE.multipliedBy(1L << (delivery.attempts - 1));
    try {
      Answer answer = post(((AlertNotice) alert).addFields(line).toLineBytes(), deliveryId);
      if (answer.code / 100 == 2) {
        return true;
      }
      problem = "it answered " + answer.code;
      permanent = answer.code < 500 && answer.code != 408 && answer.code != 429;
      wait = Collections.max(List.of(wait, answer.pause));
    } catch (IOException e) {
      problem = e.toString().replace(address.toString(), "its address");
    }
    if (permanent || last || delivery.attempts == ATTEMPTS) {
      // Thrown so that it is counted and reported like any subscriber's failure.
      String attempts = delivery.attempts + (delivery.attempts > 1 ? " attempts" : " attempt");
      throw new IllegalStateException(
          "%s did not take %s %s in %s: %s"
              .formatted(authority(2), kind, alert.id(), attempts, problem));
    }
    delivery.dueNanos = System.nanoTime() + wait.toNanos();
    waiting.add(delivery);
    return false;
  }

  private @Nullable String authority(int part) {
    Matcher parts = AUTHORITY.matcher(address.getAuthority());
    return parts.matches() ? parts.group(part) : null;
  }

  /** Waits a moment, in which a more urgent notice may come. */
  private boolean isClosing() {
    try {
      return pause.orGiveUp(LOOK_UP_EVERY);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  private Answer post(byte[] body, String deliveryId) throws IOException {
    var connection = (HttpURLConnection) address.toURL().openConnection();
    try {
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setInstanceFollowRedirects(false);
      connection.setRequestMethod("POST");
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setRequestProperty("Idempotency-Key", deliveryId);
      connection.setRequestProperty("Connection", "close");
      String user = authority(1);
      if (user != null) {
        byte[] credentials = user.getBytes(StandardCharsets.UTF_8);
        connection.setRequestProperty(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
      }
      // Not streamed, so that the JDK tries again at once if a connection that it kept is stale.
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body);
      }
      return new Answer(connection.getResponseCode(), retryAfter(connection));
    } finally {
      connection.disconnect();
    }
  }

  /** The header holds seconds or a date. */
  private static Duration retryAfter(HttpURLConnection connection) {
    long seconds = connection.getHeaderFieldLong("Retry-After", -1);
    Duration asked =
        seconds >= 0
            ? Duration.ofSeconds(seconds)
            : Duration.between(
                Instant.now(),
                Instant.ofEpochMilli(connection.getHeaderFieldDate("Retry-After", 0)));
    return Collections.min(List.of(asked, LONGEST_PAUSE));
  }
}
