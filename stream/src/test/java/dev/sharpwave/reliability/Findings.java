package dev.sharpwave.reliability;

import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a trial measured, and which of its promises were broken. Thread-safe. */
final class Findings {
  private final Map<String, Double> figures = new LinkedHashMap<>();
  private final List<String> violations = new ArrayList<>();

  synchronized void add(String name, double amount) {
    figures.merge(name, amount, Double::sum);
  }

  synchronized void max(String name, double value) {
    figures.merge(name, value, Math::max);
  }

  synchronized void require(boolean promise, String otherwise) {
    if (!promise) {
      violations.add(otherwise);
    }
  }

  synchronized double figure(String name) {
    return figures.getOrDefault(name, 0.0);
  }

  synchronized List<String> violations() {
    return List.copyOf(violations);
  }

  synchronized void print() {
    figures.forEach(
        (name, value) ->
            System.out.println(name + "\t" + Text.plain(Math.round(value * 1000) / 1000.0)));
    System.out.println("violations\t" + violations.size());
    violations.forEach(System.out::println);
  }
}
