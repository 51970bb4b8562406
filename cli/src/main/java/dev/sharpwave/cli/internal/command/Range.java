package dev.sharpwave.cli.internal.command;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The least and the greatest value of an option that is a number. Neither may be negative. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Range {
  double min();

  double max();
}
