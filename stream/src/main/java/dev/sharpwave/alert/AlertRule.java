package dev.sharpwave.alert;

import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * When to raise an alert. Immutable, and so safe for any thread: each setter returns a new rule.
 *
 * <p>A pipeline always has a rule for seizures, long seizures, loss of signal, overload and
 * storage; a rule of yours for one of those causes takes its place. Rules for events count signal
 * time, and the others wall-clock time.
 */
public final class AlertRule {
  private static final Duration LONGEST = Duration.ofDays(1);
  private static final Duration HALF_MINUTE = Duration.ofSeconds(30);
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final double USUAL_CLEAR_SHARE = 0.7;

  private final Alert.Cause cause;
  private final double abovePerMinute;
  // Changed only in a copy that has not been returned yet.
  private String name;
  private Alert.Priority priority;
  private Duration refractory;
  private Duration clearAfter;
  private double clearPerMinute;
  private double abovePercent;
  private Duration window = MINUTE;
  private List<String> channels = List.of();
  private boolean summed;

  private AlertRule(
      Alert.Cause cause,
      double abovePerMinute,
      Alert.Priority priority,
      Duration refractory,
      Duration clearAfter) {
    this.cause = cause;
    this.abovePerMinute = abovePerMinute;
    this.priority = priority;
    this.refractory = refractory;
    this.clearAfter = clearAfter;
    name = cause.name().toLowerCase(Locale.ROOT);
    clearPerMinute = USUAL_CLEAR_SHARE * abovePerMinute;
  }

  /** At a seizure's first notice. High priority, with a refractory time of 30 s. */
  public static AlertRule seizure() {
    return new AlertRule(Alert.Cause.SEIZURE, 0, Alert.Priority.HIGH, HALF_MINUTE, Duration.ZERO);
  }

  /**
   * When a seizure has not been seen to end 5 minutes after its onset, or after {@link
   * #withWindow}. High priority.
   */
  public static AlertRule longSeizure() {
    return new AlertRule(
            Alert.Cause.LONG_SEIZURE, 0, Alert.Priority.HIGH, Duration.ZERO, Duration.ZERO)
        .withWindow(Duration.ofMinutes(5));
  }

  /**
   * When seizures fill more than this share of the last hour, or of {@link #withWindow}. High
   * priority; clears at 70% of the share. Time that was not searched counts as free of seizures.
   */
  public static AlertRule seizureBurden(double abovePercent) {
    if (!(abovePercent >= 0 && abovePercent < 100)) {
      throw new IllegalArgumentException(
          "the burden is " + abovePercent + "%; it must be from 0 to under 100");
    }
    return new AlertRule(Alert.Cause.SEIZURE_BURDEN, 0, Alert.Priority.HIGH, MINUTE, Duration.ZERO)
        .copy(rule -> rule.abovePercent = abovePercent)
        .withWindow(Duration.ofHours(1));
  }

  /** While periodic discharges go on. Medium priority, with a refractory time of 10 minutes. */
  public static AlertRule periodic() {
    return new AlertRule(
        Alert.Cause.PERIODIC, 0, Alert.Priority.MEDIUM, Duration.ofMinutes(10), Duration.ZERO);
  }

  /** When the signal is not being searched. High priority; clears after 1 s. */
  public static AlertRule signalLost() {
    return new AlertRule(
        Alert.Cause.SIGNAL_LOST, 0, Alert.Priority.HIGH, Duration.ZERO, Duration.ofSeconds(1));
  }

  /**
   * When samples are refused or searched late. Medium priority; clears after 5 s.
   *
   * <p>Samples are late once they have waited for a second, or for three quarters of the buffer.
   */
  public static AlertRule overload() {
    return new AlertRule(
        Alert.Cause.OVERLOAD, 0, Alert.Priority.MEDIUM, HALF_MINUTE, Duration.ofSeconds(5));
  }

  /** When the journal or a clip cannot be written. Medium priority; clears after 5 s. */
  public static AlertRule storage() {
    return new AlertRule(
        Alert.Cause.STORAGE, 0, Alert.Priority.MEDIUM, HALF_MINUTE, Duration.ofSeconds(5));
  }

  /**
   * When a channel has more spikes a minute than this. Medium priority, with a window and a
   * refractory time of a minute; clears at 70% of the rate.
   */
  public static AlertRule spikeRate(double abovePerMinute) {
    return rate(Alert.Cause.SPIKE_RATE, abovePerMinute);
  }

  /** As {@link #spikeRate}, for HFOs. */
  public static AlertRule hfoRate(double abovePerMinute) {
    return rate(Alert.Cause.HFO_RATE, abovePerMinute);
  }

  private static AlertRule rate(Alert.Cause cause, double abovePerMinute) {
    if (!(abovePerMinute >= 0 && Double.isFinite(abovePerMinute))) {
      throw new IllegalArgumentException(
          "the rate is " + abovePerMinute + " a minute; it must be 0 or more");
    }
    return new AlertRule(cause, abovePerMinute, Alert.Priority.MEDIUM, MINUTE, Duration.ZERO);
  }

  /**
   * Reads a file of rules, blocking on it.
   *
   * @throws IOException if it cannot be read, or has mistakes; the message lists them by line
   */
  public static List<AlertRule> read(Path file) throws IOException {
    return RuleFile.read(file);
  }

  /** Names the rule in its alerts. The default is its cause, in lower case. */
  public AlertRule withName(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("the rule's name is blank");
    }
    return copy(rule -> rule.name = name);
  }

  /** The name in its alerts. */
  public String name() {
    return name;
  }

  /** Sets the priority of its alerts. */
  public AlertRule withPriority(Alert.Priority priority) {
    return copy(rule -> rule.priority = Objects.requireNonNull(priority, "priority"));
  }

  /** The priority of its alerts. */
  public Alert.Priority priority() {
    return priority;
  }

  /**
   * Sets the least time between two alerts. A cause that appears sooner raises its alert when that
   * time is over, if it is still present.
   */
  public AlertRule withRefractory(Duration time) {
    return copy(rule -> rule.refractory = inRange("the refractory time", time, Duration.ZERO));
  }

  /** The least time between two alerts. */
  public Duration refractory() {
    return refractory;
  }

  /**
   * Sets how long a cause must be absent for its alert to clear. If it returns sooner, no new alert
   * is raised.
   */
  public AlertRule withClearAfter(Duration time) {
    return copy(rule -> rule.clearAfter = inRange("the time to clear", time, Duration.ZERO));
  }

  /** How long a cause must stay away to be over. */
  public Duration clearAfter() {
    return clearAfter;
  }

  /** Sets the rate to which events must fall for the cause to be gone. Only for a rate rule. */
  public AlertRule withClearPerMinute(double perMinute) {
    requireRateRule("a rate to clear at");
    if (!(perMinute >= 0 && perMinute <= abovePerMinute)) {
      throw new IllegalArgumentException(
          "the rate to clear at is %s; it must be 0 to %s"
              .formatted(Text.plain(perMinute), Text.plain(abovePerMinute)));
    }
    return copy(rule -> rule.clearPerMinute = perMinute);
  }

  /** The rate to which events must fall; 0 unless this is a rate rule. */
  public double clearPerMinute() {
    return clearPerMinute;
  }

  /**
   * Sets the time over which events are counted, or that a long seizure lasts, from a second up.
   * Only for a rule of a rate, a burden or a long seizure.
   */
  public AlertRule withWindow(Duration length) {
    if (cause != Alert.Cause.LONG_SEIZURE && cause != Alert.Cause.SEIZURE_BURDEN && !isRateRule()) {
      throw new IllegalArgumentException(
          "only a rule for a rate, a burden or a long seizure can have a window");
    }
    return copy(rule -> rule.window = inRange("the window", length, Duration.ofSeconds(1)));
  }

  /** The time over which events are counted, or that a long seizure lasts. */
  public Duration window() {
    return window;
  }

  /** Watches only these channels, by their labels after the montage. Only for a rate rule. */
  public AlertRule withChannels(List<String> labels) {
    requireRateRule("channels");
    if (labels.isEmpty()) {
      throw new IllegalArgumentException("name at least one channel");
    }
    return copy(rule -> rule.channels = List.copyOf(labels));
  }

  /** The channels that it watches; empty for all. */
  public List<String> channels() {
    return channels;
  }

  /** Counts its channels' events together, as a group, not one by one. Only for a rate rule. */
  public AlertRule withSummed(boolean together) {
    requireRateRule("a group");
    return copy(rule -> rule.summed = together);
  }

  /** Whether its channels' events are counted together. */
  public boolean summed() {
    return summed;
  }

  /** What it watches for. */
  public Alert.Cause cause() {
    return cause;
  }

  /** The rate that events must exceed; 0 unless this is a rate rule. */
  public double abovePerMinute() {
    return abovePerMinute;
  }

  /** The share of the time that seizures must exceed; 0 unless this is a burden rule. */
  public double abovePercent() {
    return abovePercent;
  }

  @Override
  public String toString() {
    return "rule " + Text.quote(name);
  }

  private boolean isRateRule() {
    return cause == Alert.Cause.SPIKE_RATE || cause == Alert.Cause.HFO_RATE;
  }

  private void requireRateRule(String setting) {
    if (!isRateRule()) {
      throw new IllegalArgumentException("only a rule for a spike or HFO rate can have " + setting);
    }
  }

  private AlertRule copy(Consumer<AlertRule> change) {
    var rule = new AlertRule(cause, abovePerMinute, priority, refractory, clearAfter);
    rule.name = name;
    rule.clearPerMinute = clearPerMinute;
    rule.abovePercent = abovePercent;
    rule.window = window;
    rule.channels = channels;
    rule.summed = summed;
    change.accept(rule);
    return rule;
  }

  private static Duration inRange(String what, Duration time, Duration least) {
    if (time.compareTo(least) < 0 || time.compareTo(LONGEST) > 0) {
      String seconds = Text.plain(time.getSeconds() + time.getNano() / 1e9);
      throw new IllegalArgumentException(
          what + " is " + seconds + " s; it must be from " + least.toSeconds() + " s to a day");
    }
    return time;
  }
}
