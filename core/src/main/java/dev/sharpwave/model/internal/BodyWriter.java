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
      if (!(entry.getValue() instanceof Forest forest)) {
        throw new IOException("classifier '" + entry.getKey() + "' is of a type with no file form");
      }
      text(entry.getKey());
      text(FOREST_TAG);
      names(forest.featureNames());
      names(forest.classNames());
      nodes(forest);
    }
  }

  private void nodes(Forest forest) throws IOException {
    out.writeInt(forest.nodeCount());
    for (int node = 0; node < forest.nodeCount(); node++) {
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
