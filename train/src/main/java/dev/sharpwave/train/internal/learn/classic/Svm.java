package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.model.internal.Kernel;
import dev.sharpwave.model.internal.KernelMachine;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** Trains a support vector machine for two classes, with LIBSVM. */
public record Svm(Kernel kernel, double cost) implements Learner {
  private static final System.Logger LOG = System.getLogger(Svm.class.getName());
  private static final double CACHE_MB = 64;
  private static final double TOLERANCE = 1e-3;

  /** LIBSVM prints to standard output, and this static hook is its only switch. */
  public static void silenceLibsvm() {
    svm.svm_set_print_string_function(text -> LOG.log(System.Logger.Level.TRACE, text));
  }

  @Override
  public KernelMachine fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var table = new FeatureTable(featureNames, classNames, rows, labels);
    table.requireEveryClass();
    silenceLibsvm();
    // Not through Tribuo, which lets only one thread in a JVM train at a time.
    var problem = new svm_problem();
    problem.l = rows.length;
    problem.x = Stream.of(rows).map(Svm::nodes).toArray(svm_node[][]::new);
    problem.y = IntStream.of(labels).mapToDouble(label -> label == 0 ? 1 : -1).toArray();
    svm_model model = svm.svm_train(problem, parameters());
    double sign = model.label[0];
    float[][] vectors = new float[model.l][];
    float[] weights = new float[model.l];
    for (int v = 0; v < model.l; v++) {
      vectors[v] = rows[model.sv_indices[v] - 1];
      weights[v] = (float) (sign * model.sv_coef[0][v]);
    }
    return new KernelMachine(
        featureNames, classNames, kernel, vectors, weights, (float) (-sign * model.rho[0]));
  }

  private svm_parameter parameters() {
    var parameters = new svm_parameter();
    parameters.svm_type = svm_parameter.C_SVC;
    parameters.kernel_type = kernel.degree() == 0 ? svm_parameter.RBF : svm_parameter.POLY;
    parameters.degree = kernel.degree();
    parameters.gamma = kernel.gamma();
    parameters.coef0 = kernel.offset();
    parameters.C = cost;
    parameters.eps = TOLERANCE;
    parameters.cache_size = CACHE_MB;
    parameters.shrinking = 1;
    return parameters;
  }

  private static svm_node[] nodes(float[] row) {
    var nodes = new svm_node[row.length];
    for (int f = 0; f < row.length; f++) {
      nodes[f] = new svm_node();
      nodes[f].index = f + 1;
      nodes[f].value = row[f];
    }
    return nodes;
  }
}
