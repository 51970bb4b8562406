package dev.sharpwave.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.deep.TinyOnnx;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the cli's package, to run its commands in this process. */
class DeepCommandsTest {
  private static final String FEW =
      "--features=scalogram --simulate=tones --count=20 --seed=101 --subtypes=ripple,fast_ripple";

  @TempDir static Path folder;
  private static Path patient;
  private static Path backbone;

  private record Result(int status, String out, String err) {
    Result exits(int expected) {
      assertThat(status).as(err).isEqualTo(expected);
      return this;
    }
  }

  /** Text is split at its spaces, and paths are not. */
  private static List<String> words(Object... parts) {
    return Stream.of(parts)
        .flatMap(part -> part instanceof String s ? Stream.of(s.split(" ")) : Stream.of("" + part))
        .toList();
  }

  private static Result run(Object... parts) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status = Sharpwave.run(new Console(out, err, false), words(parts).toArray(String[]::new));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static Result fork(Map<String, String> environment, Object... parts) throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path err = folder.resolve("err.txt");
    var builder = new ProcessBuilder(java.toString(), Main.class.getName(), "train");
    builder.command().addAll(words(FEW));
    builder.command().addAll(words(parts));
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().putAll(environment);
    Process process = builder.redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Result(process.waitFor(), out, Files.readString(err));
  }

  @BeforeAll
  static void write() throws IOException {
    run("simulate", folder.resolve("patient"), "--rate=2048 --seconds=10").exits(0);
    patient = folder.resolve("patient.edf");
    backbone = TinyOnnx.write(folder.resolve("tiny.onnx"), true, 1, 3, 224, 224);
  }

  @Test
  void compareScoresEveryLearner() {
    assertThat(run("compare", FEW, "--epochs=1 --backbone", backbone).exits(0).out().lines())
        .map(line -> line.split("\\s", -1)[0])
        .contains("svm", "googlenet", "resnet", "googlenet_svm", "resnet_svm", "backbone_svm");
  }

  @Test
  void aNetworkFromAnotherProcessClassifiesARecordingAndNoLibraryChatters() throws Exception {
    Path model = folder.resolve("network.swm");
    Result trained = fork(Map.of(), "--classifier=resnet_svm --epochs=2 --out", model).exits(0);

    assertThat(trained.out()).contains("resnet_svm", "2 epochs");
    assertThat(trained.err().lines()).allMatch(line -> line.matches("(Learning|Valid|Wrote).*"));
    assertThat(run("classify --model", model, patient).exits(0).out()).contains("ripple\t0.");
    assertThat(run("classify --model", model, patient, "--backbone", backbone).exits(1).err())
        .contains("trained with no backbone");
  }

  @Test
  void aPyTorchThatWillNotLoadIsNamed() throws Exception {
    Path library = Files.writeString(folder.resolve(System.mapLibraryName("torch")), "broken");
    Result result =
        fork(
            Map.of("PYTORCH_LIBRARY_PATH", library.toString()),
            "--classifier=resnet --out",
            folder.resolve("never.swm"));

    assertThat(result.exits(1).err()).contains("error: PyTorch cannot be started", "" + library);
  }

  @Test
  void anEnvironmentThatPutsDjlOnlineIsRefused() throws Exception {
    Result result =
        fork(
            Map.of("DJL_OFFLINE", "false", "OPT_OUT_TRACKING", "true"),
            "--classifier=resnet --out",
            folder.resolve("never.swm"));

    assertThat(result.exits(1).err()).contains("error: PyTorch cannot be started: DJL_OFFLINE");
  }

  @Test
  void aBackbonesModelNeedsThatBackbone() throws IOException {
    Path model = folder.resolve("backbone.swm");
    Path other = TinyOnnx.write(folder.resolve("other.onnx"), false, 1, 3, 224, 224);
    String options = "--classifier=backbone_svm --backbone-tensor=map --backbone";
    run("train", FEW, options, backbone, "--out", model).exits(0);

    assertThat(run("classify --model", model, patient, "--backbone", backbone).exits(0).out())
        .contains("ripple\t0.");
    assertThat(run("classify --model", model, patient).exits(1).err())
        .containsPattern("needs --backbone with the ONNX file whose SHA-256 is [0-9a-f]{64}");
    assertThat(run("classify --model", model, patient, "--backbone", other).exits(1).err())
        .contains("other.onnx is not the model's backbone");
  }

  @Test
  void aModelWithNoNetworkWorksAsBefore() {
    Path model = folder.resolve("svm.swm");
    run("train", FEW, "--out", model).exits(0);

    assertThat(run("classify --model", model, patient).exits(0).out()).contains("ripple\t0.");
  }

  @ParameterizedTest
  @CsvSource({
    "compare --features=scalogram --epochs=0, must be at least 1",
    "compare --features=scalogram --backbone-tensor=map, --backbone-tensor needs --backbone",
    "compare --features=scalogram --classifier=backbone_svm, backbone_svm needs --backbone",
    "compare --features=scalogram-wide --backbone=a, --backbone needs --features scalogram",
    "train --features=scalogram --backbone=a --out=b, --backbone needs --classifier backbone_svm"
  })
  void optionsThatWouldDoNothingAreRefused(String command, String message) {
    assertThat(run(command, "--simulate=tones").exits(2).err()).contains(message);
  }
}
