package dev.sharpwave.train.internal.learn;

/** A learner, and the name of its row in a comparison. */
public record NamedLearner(String name, Learner learner) {}
