package dev.sharpwave.train.internal.compare;

import dev.sharpwave.train.internal.Learner;

/** A learner, and the name of its row in a comparison. */
public record Contestant(String name, Learner learner) {}
