package dev.sharpwave.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.Recording;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.MarkerInlet;
import dev.sharpwave.lsl.SignalInlet;
import dev.sharpwave.model.Model;
import dev.sharpwave.stream.Pipeline;
import java.util.Arrays;
import java.util.Set;
import java.util.Timer;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import org.junit.jupiter.api.Test;

/** The modules' arrows, and the library's manners as a guest in someone else's process. */
class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.sharpwave");

  private static final DescribedPredicate<JavaClass> CORE =
      ours(
          "text",
          "file",
          "signal",
          "kernel",
          "dsp",
          "feature",
          "model",
          "detect",
          "io",
          "simulate",
          "clean",
          "mark",
          "classify",
          "batch");
  private static final DescribedPredicate<JavaClass> STREAM =
      ours("stream", "lsl", "alert", "journal", "record");
  private static final DescribedPredicate<JavaClass> TRAIN = ours("train");
  private static final DescribedPredicate<JavaClass> CAPACITY = ours("bench.internal");
  private static final DescribedPredicate<JavaClass> CLI = ours("cli");
  private static final DescribedPredicate<JavaClass> LIBRARY = CORE.or(STREAM).or(TRAIN);

  private static final Class<?>[] ENTRY_POINTS = {
    Detector.class,
    Model.class,
    SegmentClassifier.class,
    Recording.class,
    EdfWriter.class,
    EventsTable.class,
    Pipeline.class,
    Lsl.class,
    SignalInlet.class,
    MarkerInlet.class
  };

  private static DescribedPredicate<JavaClass> ours(String... names) {
    return resideInAnyPackage(
        Arrays.stream(names).map(name -> "dev.sharpwave." + name + "..").toArray(String[]::new));
  }

  private static void mayUse(
      DescribedPredicate<JavaClass> module, DescribedPredicate<JavaClass> below, String... others) {
    var platform = resideInAnyPackage("java..", "javax..", "org.jspecify..");
    classes()
        .that(module)
        .should()
        .onlyDependOnClassesThat(module.or(below).or(platform).or(resideInAnyPackage(others)))
        .check(ALL);
  }

  private static DescribedPredicate<JavaAccess<?>> anyOf(String... members) {
    Set<String> names = Set.of(members);
    return describe(
        "it is one of " + names,
        access -> names.contains(access.getTargetOwner().getSimpleName() + "." + access.getName()));
  }

  @Test
  void everyPackageBelongsToAModule() {
    classes().should(be(LIBRARY.or(ours("bench")).or(CLI))).check(ALL);
  }

  @Test
  void arrowsPointDown() {
    mayUse(
        CORE,
        CORE,
        "jdk.incubator.vector..",
        "org.jtransforms..",
        "uk.me.berndporr.iirj..",
        "us.hebi.matlab..",
        "org.apache.commons.math3..");
    mayUse(
        STREAM,
        CORE,
        "com.lmax.disruptor..",
        "org.HdrHistogram..",
        "com.sun.jna..",
        "org.xml..",
        "com.fasterxml.jackson.core..");
    mayUse(
        TRAIN,
        CORE,
        "org.tribuo..",
        "com.oracle.labs.mlrg.olcut..",
        "libsvm..",
        "ml.dmlc..",
        "uk.me.berndporr.iirj..",
        "org.apache.commons.math3..");
    mayUse(CAPACITY, CORE.or(STREAM), "com.lmax.disruptor..", "org.HdrHistogram..");
    mayUse(
        CLI,
        LIBRARY.or(CAPACITY),
        "picocli..",
        "com.sun.net.httpserver..",
        "com.fasterxml.jackson..",
        "me.tongfei.progressbar..",
        "org.knowm.xchart..");
  }

  /**
   * A released package holds both an entry point, such as Detector, and the types that its
   * implementation uses, such as Event. The calls from the entry point into its implementation are
   * the only ones that may point back up.
   */
  @Test
  void packagesFormLayers() {
    slices()
        .matching("dev.sharpwave.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(belongToAnyOf(ENTRY_POINTS), resideInAnyPackage("..internal.."))
        .check(ALL);
  }

  @Test
  void theEngineNamesNoKindOfEvent() {
    noClasses()
        .that(
            ours(
                "detect.internal.engine",
                "detect.internal.frontend",
                "detect.internal.notice",
                "detect.internal.scoring"))
        .should()
        .accessFieldWhere(
            describe(
                "it is a kind of event",
                access -> access.getTargetOwner().isEquivalentTo(EventKind.class)))
        .check(ALL);
  }

  @Test
  void jmhIsNotAmongTheCommandsJars() {
    assertThat(getClass().getResource("/org/openjdk/jmh/Main.class")).isNull();
  }

  @Test
  void coreStartsNoThreads() {
    noClasses()
        .that(CORE)
        .should()
        .dependOnClassesThat(
            assignableTo(ExecutorService.class)
                .or(assignableTo(Executors.class))
                .or(assignableTo(ThreadFactory.class))
                .or(assignableTo(Timer.class)))
        .orShould()
        .accessTargetWhere(anyOf("Thread.<init>", "Thread.start"))
        .orShould()
        .accessTargetWhere(
            describe(
                "it uses the common pool",
                (JavaAccess<?> access) ->
                    access.getTargetOwner().getPackageName().startsWith("java.")
                        && access.getName().matches("parallel.*|.*Async")))
        .check(ALL);
  }

  @Test
  void theLibraryNeverPrintsExitsOrChangesTheProcess() {
    noClasses()
        .that(LIBRARY)
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .accessTargetWhere(
            anyOf(
                "System.exit",
                "Runtime.exit",
                "Runtime.halt",
                "Runtime.addShutdownHook",
                "System.setProperty",
                "Locale.setDefault",
                "TimeZone.setDefault",
                "Thread.setDefaultUncaughtExceptionHandler"))
        .check(ALL);
  }
}
