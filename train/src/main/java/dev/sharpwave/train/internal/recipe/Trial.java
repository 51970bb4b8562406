package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import java.util.Map;

/**
 * The examples of one recording, or of one variant of it.
 *
 * @param file the recording's position among those that were given, or -1 for a simulation
 * @param variant what was done to it; empty if nothing
 */
public record Trial(int file, String variant, Map<ClassifierRole, Examples> examples) {}
