package dev.sharpwave.model.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Encodes a model file's body. It is not deflated: zlib's output differs between JVMs. */
final class BodyWriter {
  static final String FOREST_TAG = "forest";
  static final int PURE_LEAF = 0x8000;
  static final int MIXED_LEAF = 0xffff;

  private final DataOutputStream out;

  private BodyWriter(DataOutputStream out) {
    this.out = out;
  }

  static byte[] write(ModelContents contents) throws IOException {
    var bytes = new ByteArrayOutputStream();
    new BodyWriter(new DataOutputStream(bytes)).contents(contents);
    return bytes.toByteArray();
  }

  private void contents(ModelContents contents) throws IOException {
    text(contents.card());
    out.writeInt(contents.settings().size());
    for (Map.Entry<String, String> setting : contents.settings().entrySet()) {
      text(setting.getKey());
      text(setting.getValue());
    }
    out.writeInt(contents.classifiers().size());
    for (Map.Entry<String, Classifier> entry : contents.classifiers().entrySet()) {
      Classifier classifier = entry.getValue();
      text(entry.getKey());
      text(typeOf(classifier, "classifier '" + entry.getKey() + "'"));
      names(classifier.featureNames());
      names(classifier.classNames());
      parameters(classifier);
    }
    if (!contents.attachments().isEmpty()) {
      count(contents.attachments().size());
      for (Map.Entry<String, byte[]> attachment : contents.attachments().entrySet()) {
        text(attachment.getKey());
        count(attachment.getValue().length);
        out.write(attachment.getValue());
      }
    }
  }

  private static String typeOf(Classifier classifier, String name) throws IOException {
    if (classifier instanceof StoredClassifier stored) {
      return stored.type;
    } else if (classifier instanceof Forest) {
      return FOREST_TAG;
    }
    throw new IOException(name + " is of a type with no file form");
  }

  private void parameters(Classifier classifier) throws IOException {
    if (classifier instanceof StoredClassifier stored) {
      stored.write(this);
    } else {
      nodes((Forest) classifier);
    }
  }

  /** A classifier within another, which gives it its names. */
  void nested(Classifier classifier) throws IOException {
    text(typeOf(classifier, "a part of a classifier"));
    parameters(classifier);
  }

  void count(int count) throws IOException {
    out.writeInt(count);
  }

  void floats(float... values) throws IOException {
    for (float value : values) {
      out.writeFloat(value);
    }
  }

  void rows(float[][] rows) throws IOException {
    count(rows.length);
    for (float[] row : rows) {
      floats(row);
    }
  }

  private void nodes(Forest forest) throws IOException {
    out.writeInt(forest.nodeCount());
    for (int node : forest.breadthFirst()) {
      if (forest.isLeaf(node)) {
        leaf(forest, node);
      } else {
        out.writeShort(forest.feature(node));
        out.writeFloat(forest.threshold(node));
      }
    }
  }

  private void leaf(Forest forest, int node) throws IOException {
    int classes = forest.classNames().size();
    int present = 0;
    int last = 0;
    for (int k = 0; k < classes; k++) {
      if (forest.share(node, k) != 0) {
        present++;
        last = k;
      }
    }
    if (present == 1 && forest.share(node, last) == 1) {
      out.writeShort(PURE_LEAF + last);
      return;
    }
    out.writeShort(MIXED_LEAF);
    for (int k = 0; k < classes; k++) {
      out.writeFloat(forest.share(node, k));
    }
  }

  private void names(List<String> names) throws IOException {
    out.writeInt(names.size());
    for (String name : names) {
      text(name);
    }
  }

  private void text(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }
}
