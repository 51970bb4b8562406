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
import java.util.Map;

/** Decodes a model file's body. Every count is checked before it is used to reserve memory. */
final class BodyReader {
  private static final int MAX_CARD_BYTES = 1 << 20;
  private static final int MAX_NAME_BYTES = 256;
  private static final int MAX_VALUE_BYTES = 4096;
  private static final int MAX_SETTINGS = 1024;
  private static final int MAX_CLASSIFIERS = 64;

  private static final int MAX_ATTACHMENTS = 64;
  private static final int MAX_DEPTH = 4;
  private static final int MAX_PARTS = 1 << 16;
  private static final int MAX_ROWS = 1 << 20;

  private final ByteBuffer in;
  private int depth;

  // These limits hold for the whole file, which bounds the memory that a file can claim.
  private int nodesLeft = Forest.MAX_NODES;
  private int sharesLeft = ForestBuilder.MAX_SHARES;
  private int partsLeft = MAX_PARTS;
  private int rowsLeft = MAX_ROWS;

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
    Map<String, byte[]> attachments = in.remaining() > Integer.BYTES ? attachments() : Map.of();
    if (in.hasRemaining()) {
      throw new IOException("its body has " + in.remaining() + " bytes after the last classifier");
    }
    return new ModelContents(card, settings, classifiers, attachments);
  }

  private Map<String, byte[]> attachments() throws IOException {
    var attachments = new HashMap<String, byte[]>();
    for (int i = count("number of attachments", MAX_ATTACHMENTS); i > 0; i--) {
      String name = text("attachment name", MAX_NAME_BYTES);
      var bytes = new byte[count("attachment's length", in.remaining())];
      in.get(bytes);
      if (attachments.put(name, bytes) != null) {
        throw new IOException("two attachments are named '" + name + "'");
      }
    }
    return attachments;
  }

  private Classifier classifier(String name) throws IOException {
    Type type = type("classifier '" + name + "'");
    List<String> features = names("feature", Forest.MAX_FEATURES);
    List<String> classes = names("class", ForestBuilder.MAX_CLASSES);
    try {
      ForestBuilder.checkNames(features, classes);
      return type.read(this, features, classes);
    } catch (IllegalArgumentException e) {
      throw new IOException("in classifier '" + name + "', " + e.getMessage(), e);
    }
  }

  private interface Type {
    Classifier read(BodyReader in, List<String> features, List<String> classes) throws IOException;
  }

  private Type type(String owner) throws IOException {
    String type = text("classifier type", MAX_NAME_BYTES);
    return switch (type) {
      case FOREST_TAG -> BodyReader::forest;
      case Scaled.TYPE -> Scaled::read;
      case KernelMachine.TYPE -> KernelMachine::read;
      case CodeMatrix.TYPE -> CodeMatrix::read;
      case Layers.TYPE -> Layers::read;
      case RadialNetwork.TYPE -> RadialNetwork::read;
      case Gaussians.TYPE -> Gaussians::read;
      case Neighbours.TYPE -> Neighbours::read;
      default ->
          throw new IOException(
              owner + " is of the unknown type '" + type + "': upgrade Sharpwave");
    };
  }

  /** A classifier within another, which gives it its names. */
  Classifier nested(List<String> features, List<String> classes) throws IOException {
    if (++depth > MAX_DEPTH) {
      throw new IOException("its classifiers are nested more than " + MAX_DEPTH + " deep");
    }
    if (--partsLeft < 0) {
      throw new IOException("its classifiers have more than " + MAX_PARTS + " parts");
    }
    Classifier classifier = type("a part of a classifier").read(this, features, classes);
    depth--;
    return classifier;
  }

  float number() throws IOException {
    float value = in.getFloat();
    if (!Float.isFinite(value)) {
      throw new IOException("one of its numbers is " + value);
    }
    return value;
  }

  float[] floats(int count) throws IOException {
    if (count > in.remaining() / Float.BYTES) {
      throw new BufferUnderflowException();
    }
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = number();
    }
    return values;
  }

  /** A list of rows of this width, which is at least 1. */
  float[][] rows(int width) throws IOException {
    int most = Math.min(rowsLeft, in.remaining() / Float.BYTES / width);
    float[][] rows = new float[count("number of rows", most)][];
    rowsLeft -= rows.length;
    for (int r = 0; r < rows.length; r++) {
      rows[r] = floats(width);
    }
    return rows;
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
    return List.copyOf(names);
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

  int count(String field, int max) throws IOException {
    long count = Integer.toUnsignedLong(in.getInt());
    if (count > max) {
      throw new IOException("its " + field + " is " + count + "; the limit is " + max);
    }
    return (int) count;
  }
}
