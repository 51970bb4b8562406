package dev.sharpwave.cli;

import java.util.List;

/** A paced bench's findings, in each of the forms that the command gives. */
interface BenchReport {
  List<String> lines();

  Json json();

  List<DelayRow> rows();
}
