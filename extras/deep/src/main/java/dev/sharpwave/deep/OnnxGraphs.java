package dev.sharpwave.deep;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnsafeByteOperations;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** The bytes of an ONNX file. */
final class OnnxGraphs {
  private static final long MOST_BYTES = 2_000_000_000;
  private static final int SUGGESTIONS = 12;

  private OnnxGraphs() {}

  static byte[] read(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException("the backbone " + file + " is missing, or is not a readable file");
    }
    if (Files.size(file) > MOST_BYTES) {
      throw new IOException("the backbone " + file + " is over the limit of 2 GB");
    }
    return Files.readAllBytes(file);
  }

  static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every Java has SHA-256", e);
    }
  }

  /** The same network with this tensor as its only output. */
  static byte[] endingAt(byte[] bytes, String tensor) {
    ModelProto model = parse(bytes);
    GraphProto graph = model.getGraph();
    List<String> names =
        graph.getNodeList().stream().flatMap(node -> node.getOutputList().stream()).toList();
    if (!names.contains(tensor)) {
      throw new IllegalArgumentException(
          "it has no tensor %s; its last are %s"
              .formatted(
                  Text.quote(tensor),
                  names.stream()
                      .skip(Math.max(0, names.size() - SUGGESTIONS))
                      .collect(Collectors.joining(", "))));
    }
    var output = ValueInfoProto.newBuilder().setName(tensor);
    return model.toBuilder()
        .setGraph(graph.toBuilder().clearOutput().addOutput(output))
        .build()
        .toByteArray();
  }

  private static ModelProto parse(byte[] bytes) {
    // Without a copy of the weights, which are half a gigabyte in a VGG.
    CodedInputStream in = UnsafeByteOperations.unsafeWrap(bytes).newCodedInput();
    in.enableAliasing(true);
    try {
      return ModelProto.parseFrom(in);
    } catch (IOException e) {
      throw new IllegalArgumentException("it is not an ONNX file", e);
    }
  }
}
