package dev.sharpwave.io.internal.reader;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Gathers a file's annotations, within the limits. */
public final class AnnotationList {
  private final InputFile file;
  private final List<Annotation> found = new ArrayList<>();
  private long chars;

  public AnnotationList(InputFile file) {
    this.file = file;
  }

  public void add(double onsetSeconds, double durationSeconds, String text) throws IOException {
    chars += text.length();
    if (found.size() == Limits.ANNOTATIONS || chars > Limits.ANNOTATION_CHARS) {
      throw file.error(
          "its annotations are over the limit of %s, or of %s characters in all"
              .formatted(Limits.ANNOTATIONS, Limits.ANNOTATION_CHARS));
    }
    if (!Double.isFinite(onsetSeconds) || !Double.isFinite(durationSeconds)) {
      throw file.error("the annotation " + Text.quote(text) + " has no finite time");
    }
    found.add(Annotation.of(onsetSeconds, durationSeconds, text));
  }

  public List<Annotation> sorted() {
    found.sort(Comparator.comparingDouble(Annotation::onsetSeconds));
    return List.copyOf(found);
  }
}
