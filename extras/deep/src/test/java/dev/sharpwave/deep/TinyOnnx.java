package dev.sharpwave.deep;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;

/**
 * Writes an image network with random weights and the tensors of a real one: "coarse" (3 x 28 x
 * 28), "map" (8 x 7 x 7), "pooled" (8 x 1 x 1), "hidden" (4,096), and its output "logits" (1,000).
 */
public final class TinyOnnx {
  /** As an axis's length. */
  public static final long FREE = -1;

  private final GraphProto.Builder graph = GraphProto.newBuilder().setName("tiny");
  private final Random random = new Random(101);
  private final boolean old;

  private TinyOnnx(boolean old) {
    this.old = old;
  }

  /** With {@code old}, in opset 7, whose weights are listed as inputs and before the image. */
  public static Path write(Path file, boolean old, long... inputShape) throws IOException {
    return Files.write(file, new TinyOnnx(old).model(inputShape).toByteArray());
  }

  private ModelProto model(long[] inputShape) {
    window(node("AveragePool", "coarse", "image"), 8);
    window(node("Conv", "convolved", "coarse", weights("kernel", 8, 3, 4, 4)), 4);
    node("Relu", "map", "convolved");
    node("GlobalAveragePool", "pooled", "map");
    node("Flatten", "flat", "map");
    node("MatMul", "hidden", "flat", weights("widening", 8 * 7 * 7, 4096));
    node("MatMul", "narrow", "hidden", weights("narrowing", 4096, 32));
    node("MatMul", "logits", "narrow", weights("last", 32, 1000));
    graph.addInput(value("image", inputShape)).addOutput(value("logits", inputShape[0], 1000));
    return ModelProto.newBuilder()
        .setIrVersion(old ? 3 : 8)
        .addOpsetImport(OperatorSetIdProto.newBuilder().setVersion(old ? 7 : 17))
        .setGraph(graph)
        .build();
  }

  private NodeProto.Builder node(String operator, String output, String... inputs) {
    return graph
        .addNodeBuilder()
        .setOpType(operator)
        .addOutput(output)
        .addAllInput(List.of(inputs));
  }

  private static void window(NodeProto.Builder node, long side) {
    for (String name : List.of("kernel_shape", "strides")) {
      node.addAttributeBuilder()
          .setName(name)
          .setType(AttributeProto.AttributeType.INTS)
          .addAllInts(List.of(side, side));
    }
  }

  private String weights(String name, long... shape) {
    var tensor =
        TensorProto.newBuilder().setName(name).setDataType(TensorProto.DataType.FLOAT_VALUE);
    LongStream.of(shape).forEach(tensor::addDims);
    for (long i = LongStream.of(shape).reduce(1, Math::multiplyExact); i > 0; i--) {
      tensor.addFloatData(0.2f * (random.nextFloat() - 0.5f));
    }
    graph.addInitializer(tensor);
    if (old) {
      graph.addInput(value(name, shape));
    }
    return name;
  }

  private static ValueInfoProto value(String name, long... shape) {
    var value = ValueInfoProto.newBuilder().setName(name);
    var type =
        value.getTypeBuilder().getTensorTypeBuilder().setElemType(TensorProto.DataType.FLOAT_VALUE);
    for (int axis = 0; axis < shape.length; axis++) {
      var length = type.getShapeBuilder().addDimBuilder();
      if (shape[axis] == FREE) {
        length.setDimParam("axis" + axis);
      } else {
        length.setDimValue(shape[axis]);
      }
    }
    return value.build();
  }
}
