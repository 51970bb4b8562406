package dev.sharpwave.model.internal;

import static dev.sharpwave.model.internal.BodyWriter.FOREST_TAG;
import static dev.sharpwave.model.internal.BodyWriter.MIXED_LEAF;
import static dev.sharpwave.model.internal.BodyWriter.PURE_LEAF;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/** Decodes a model file's body. Every count is checked before it is used to reserve memory. */
final class BodyReader {
  private static final int MAX_CARD_BYTES = 1 << 20;
  private static final int MAX_NAME_BYTES = 256;
  private static final int MAX_VALUE_BYTES = 4096;
  private static final int MAX_SETTINGS = 1024;
  private static final int MAX_CLASSIFIERS = 64;

  private final ByteBuffer in;

  // These limits hold for all forests together, which bounds the memory that a file can claim.
  private int nodesLeft = Forest.MAX_NODES;
  private int sharesLeft = ForestBuilder.MAX_SHARES;

  private BodyReader(byte[] body) {
    in = ByteBuffer.wrap(body);
  }

  static ModelContents read(byte[] body) throws IOException {
    try {
      return new BodyReader(body).contents();
    } catch (BufferUnderflowException e) {
      throw new IOException("its body ends in the middle of a field", e);
    }
  }

  private ModelContents contents() throws IOException {
    String card = text("card", MAX_CARD_BYTES);
    var settings = new HashMap<String, String>();
    for (int i = count("number of settings", MAX_SETTINGS); i > 0; i--) {
      String key = text("setting name", MAX_NAME_BYTES);
      if (settings.put(key, text("setting value", MAX_VALUE_BYTES)) != null) {
        throw new IOException("two settings are named '" + key + "'");
      }
    }
    var classifiers = new HashMap<String, Classifier>();
    for (int i = count("number of classifiers", MAX_CLASSIFIERS); i > 0; i--) {
      String name = text("classifier name", MAX_NAME_BYTES);
      if (classifiers.put(name, classifier(name)) != null) {
        throw new IOException("two classifiers are named '" + name + "'");
      }
    }
    if (in.hasRemaining()) {
      throw new IOException("its body has " + in.remaining() + " bytes after the last classifier");
    }
    return new ModelContents(card, settings, classifiers);
  }

  private Classifier classifier(String name) throws IOException {
    String type = text("classifier type", MAX_NAME_BYTES);
    if (!type.equals(FOREST_TAG)) {
      throw new IOException(
          "classifier '" + name + "' is of the unknown type '" + type + "': upgrade Sharpwave");
    }
    List<String> features = names("feature", Forest.MAX_FEATURES);
    List<String> classes = names("class", ForestBuilder.MAX_CLASSES);
    try {
      ForestBuilder.checkNames(features, classes);
      return forest(features, classes);
    } catch (IllegalArgumentException e) {
      throw new IOException("in classifier '" + name + "', " + e.getMessage(), e);
    }
  }

  private Forest forest(List<String> features, List<String> classes) throws IOException {
    int nodes = count("number of nodes", Math.min(nodesLeft, sharesLeft / classes.size()));
    if (nodes > in.remaining() / Short.BYTES) {
      throw new IOException("its number of nodes is " + nodes + ", more than its body can hold");
    }
    nodesLeft -= nodes;
    sharesLeft -= nodes * classes.size();
    var builder = new ForestBuilder(features, classes, nodes);
    var shares = new float[classes.size()];
    for (int node = 0; node < nodes; node++) {
      int code = Short.toUnsignedInt(in.getShort());
      if (code < PURE_LEAF) {
        builder.split(code, in.getFloat());
      } else if (code == MIXED_LEAF) {
        for (int k = 0; k < shares.length; k++) {
          shares[k] = in.getFloat();
        }
        builder.leaf(shares);
      } else if (code - PURE_LEAF < shares.length) {
        Arrays.fill(shares, 0);
        shares[code - PURE_LEAF] = 1;
        builder.leaf(shares);
      } else {
        throw new IllegalArgumentException(
            "node " + node + " names class " + (code - PURE_LEAF) + " of " + shares.length);
      }
    }
    return builder.build();
  }

  private List<String> names(String what, int max) throws IOException {
    var names = new ArrayList<String>();
    for (int i = count("number of " + what + " names", max); i > 0; i--) {
      names.add(text(what + " name", MAX_NAME_BYTES));
    }
    return names;
  }

  private String text(String field, int maxBytes) throws IOException {
    var bytes = new byte[count(field + "'s length", maxBytes)];
    in.get(bytes);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new IOException("its " + field + " is not UTF-8", e);
    }
  }

  private int count(String field, int max) throws IOException {
    long count = Integer.toUnsignedLong(in.getInt());
    if (count > max) {
      throw new IOException("its " + field + " is " + count + "; the limit is " + max);
    }
    return (int) count;
  }
}
