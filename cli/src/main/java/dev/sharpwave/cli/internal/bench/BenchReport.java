package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.text.internal.JsonObject;
import java.util.List;

/** A paced bench's findings, in each of the forms that the command gives. */
interface BenchReport {
  List<String> lines();

  JsonObject json();

  List<DelayRow> rows();
}
