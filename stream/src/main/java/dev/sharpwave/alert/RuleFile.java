package dev.sharpwave.alert;

import dev.sharpwave.file.internal.SmallText;
import dev.sharpwave.text.internal.Sections;
import dev.sharpwave.text.internal.Sections.Section;
import dev.sharpwave.text.internal.Sections.Setting;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads rules: a {@code [name]} line for each, then its {@code key = value} lines. */
final class RuleFile {

  private static final Pattern TIME = Pattern.compile("([0-9]+(?:\\.[0-9]+)?) *(s|min|h)?");

  private static final List<String> KEYS =
      List.of(
          "when",
          "above",
          "clear_at",
          "window",
          "channels",
          "summed",
          "priority",
          "refractory",
          "clear_after");

  private final Map<Integer, String> mistakes;

  private RuleFile(Sections sections) {
    mistakes = sections.mistakes;
  }

  static List<AlertRule> read(Path file) throws IOException {
    var sections = new Sections(SmallText.read(file, "a file of rules"), "rule", KEYS);
    var reader = new RuleFile(sections);
    List<AlertRule> rules =
        sections.all.stream().flatMap(section -> reader.rule(section).stream()).toList();
    sections.check(file);
    return rules;
  }

  private Optional<AlertRule> rule(Section section) {
    Setting when = section.settings().remove("when");
    Setting above = section.settings().remove("above");
    int line = section.line();
    AlertRule rule;
    try {
      if (when == null) {
        throw new IllegalArgumentException("the rule has no 'when'");
      }
      line = when.line();
      Alert.Cause cause = word(Alert.Cause.values(), when.value());
      boolean rate = cause == Alert.Cause.SPIKE_RATE || cause == Alert.Cause.HFO_RATE;
      boolean burden = cause == Alert.Cause.SEIZURE_BURDEN;
      line = above == null ? line : above.line();
      if ((rate || burden) == (above == null)) {
        throw new IllegalArgumentException(
            rate
                ? "a rate needs 'above', in events a minute"
                : burden
                    ? "a burden needs 'above', such as 10%"
                    : "only a rate or a burden can have 'above'");
      }
      rule =
          start(
              cause,
              above == null ? 0 : burden ? percent(above.value()) : perMinute(above.value()));
      line = section.line();
      rule = rule.withName(section.name());
    } catch (IllegalArgumentException e) {
      mistakes.put(line, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
    for (Map.Entry<String, Setting> setting : section.settings().entrySet()) {
      try {
        rule = set(rule, setting.getKey(), setting.getValue().value());
      } catch (IllegalArgumentException e) {
        mistakes.put(setting.getValue().line(), String.valueOf(e.getMessage()));
      }
    }
    return Optional.of(rule);
  }

  private static AlertRule start(Alert.Cause cause, double above) {
    return switch (cause) {
      case SEIZURE -> AlertRule.seizure();
      case SPIKE_RATE -> AlertRule.spikeRate(above);
      case HFO_RATE -> AlertRule.hfoRate(above);
      case LONG_SEIZURE -> AlertRule.longSeizure();
      case SEIZURE_BURDEN -> AlertRule.seizureBurden(above);
      case PERIODIC -> AlertRule.periodic();
      case SIGNAL_LOST -> AlertRule.signalLost();
      case OVERLOAD -> AlertRule.overload();
      case STORAGE -> AlertRule.storage();
    };
  }

  private enum Answer {
    YES,
    NO
  }

  private static AlertRule set(AlertRule rule, String key, String value) {
    return switch (key) {
      case "priority" -> rule.withPriority(word(Alert.Priority.values(), value));
      case "refractory" -> rule.withRefractory(time(value));
      case "clear_after" -> rule.withClearAfter(time(value));
      case "clear_at" -> rule.withClearPerMinute(perMinute(value));
      case "window" -> rule.withWindow(time(value));
      case "summed" -> rule.withSummed(word(Answer.values(), value) == Answer.YES);
      default ->
          rule.withChannels(
              Stream.of(value.split(",", -1))
                  .map(String::strip)
                  .filter(label -> !label.isEmpty())
                  .toList());
    };
  }

  private static <T extends Enum<T>> T word(T[] choices, String text) {
    for (T choice : choices) {
      if (choice.name().equalsIgnoreCase(text)) {
        return choice;
      }
    }
    String names = Stream.of(choices).map(Enum::name).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        Text.quote(text) + " is not one of " + names.toLowerCase(Locale.ROOT));
  }

  private static double perMinute(String text) {
    String number = text.replaceFirst(" */ *min$", "");
    if (number.matches("[1-9]\\d{0,2},\\d{3}")) {
      throw new IllegalArgumentException(
          "%s could be %s or %s; write one of those"
              .formatted(
                  Text.quote(text), number.replace(",", ""), Text.plain(Text.number(number))));
    }
    double rate = Text.number(number);
    if (Double.isNaN(rate)) {
      throw new IllegalArgumentException(Text.quote(text) + " is not a number of events a minute");
    }
    return rate;
  }

  /** The sign is needed, since 0.1 could be meant as a tenth. */
  private static double percent(String text) {
    double percent =
        text.endsWith("%") ? Text.number(text.substring(0, text.length() - 1).strip()) : Double.NaN;
    if (Double.isNaN(percent)) {
      throw new IllegalArgumentException(Text.quote(text) + " is not a share such as 10%");
    }
    return percent;
  }

  private static Duration time(String text) {
    Matcher match = TIME.matcher(text);
    if (!match.matches()) {
      throw new IllegalArgumentException(Text.quote(text) + " is not a time such as 30 s or 5 min");
    }
    int unitSeconds =
        switch (String.valueOf(match.group(2))) {
          case "h" -> 3600;
          case "min" -> 60;
          default -> 1;
        };
    return Duration.ofMillis(Math.round(Double.parseDouble(match.group(1)) * unitSeconds * 1000));
  }
}
