package dev.sharpwave.model;

import dev.sharpwave.model.internal.ModelFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Trained classifiers, with the settings that they were trained under and a card that describes
 * them. Immutable: any number of detectors and threads may share one.
 *
 * <p>A model file ({@code .swm}) holds only numbers and text. Loading one runs none of its content.
 * Loading and saving block on the file. Only Sharpwave implements this interface, which may gain
 * methods.
 */
public interface Model {

  /**
   * Reads a model file.
   *
   * @throws IOException naming the file and the cause, if it is unreadable, damaged, not a model,
   *     or from a newer release
   */
  static Model load(Path file) throws IOException {
    return ModelFile.read(file);
  }

  /**
   * Reads a model from a stream that holds nothing else, and leaves the stream open.
   *
   * @param name what to call the stream in error messages
   * @throws IOException as for {@link #load(Path)}
   */
  static Model load(InputStream in, String name) throws IOException {
    return ModelFile.read(in, name);
  }

  /**
   * Writes this model whole or not at all, replacing any file of that name. The same model always
   * gives the same bytes.
   */
  void save(Path file) throws IOException;

  /** Returns text for people: what this model learned from, and how it scored. */
  String card();
}
