package dev.sharpwave.train.internal.adapt;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.CorrectionReach;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Correction;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Adds a correction to each classifier that has verdicts, and scores it on verdicts that it did not
 * see.
 */
public final class AdaptationRun {
  private static final int FOLDS = 5;

  private final ModelContents base;
  private final Map<String, Classifier> classifiers;
  private final Map<String, String> settings;
  private final List<String> lines = new ArrayList<>();
  private boolean worse;

  /** Throws an IllegalArgumentException if no verdict lies on a candidate. */
  public AdaptationRun(
      ModelContents base, List<MarkedFile> files, Set<EventKind> kinds, Mains mains)
      throws IOException {
    this.base = base;
    classifiers = new HashMap<>(base.classifiers());
    settings = new HashMap<>(base.settings());
    var search = new VerdictSearch(base, mains);
    for (MarkedFile file : files) {
      search.add(file, kinds);
    }
    search.found.entrySet().stream()
        .sorted(Comparator.comparing(each -> each.getKey().key()))
        .forEach(each -> adapt(each.getKey(), each.getValue()));
    if (lines.isEmpty()) {
      throw new IllegalArgumentException(
          "there is nothing to learn from: no verdict lies on anything that the detector considers");
    }
  }

  private void adapt(ClassifierRole role, VerdictSearch.Found found) {
    boolean ofSeizure = role.kind() == EventKind.SEIZURE;
    float threshold = found.threshold();
    List<Judged> verdicts = List.copyOf(found.verdicts().values());
    // A review of discharges has only to learn which of those that it flags are true.
    if (role.question() == ClassifierRole.Question.REVIEW
        && verdicts.stream()
            .noneMatch(
                each ->
                    each.accepted() && !each.isFound(false, threshold, Judged.Candidate::vote))) {
      return;
    }
    var fitter =
        new CorrectionFit(
            found.featureNames(),
            threshold,
            ofSeizure,
            Objects.requireNonNull(base.classifiers().get(role.key())));
    Optional<Classifier> fitted = fitter.fit(verdicts);
    if (fitted.isEmpty()) {
      return;
    }
    int number = 1;
    while (classifiers.containsKey(role.adaptationKey(number))) {
      number++;
    }
    classifiers.put(role.adaptationKey(number), fitted.get());
    Set<String> rejectedOn = channelsOf(verdicts, false);
    Set<String> acceptedOn = channelsOf(verdicts, true);
    boolean perChannel = !rejectedOn.contains("") && !acceptedOn.contains("");
    if (perChannel) {
      settings.putAll(CorrectionReach.settings(role.adaptationKey(number), rejectedOn, acceptedOn));
    }
    List<Long> groups = verdicts.stream().map(Judged::group).distinct().sorted().toList();
    List<Judged> foundBefore =
        verdicts.stream()
            .filter(each -> each.isFound(ofSeizure, threshold, Judged.Candidate::vote))
            .toList();
    List<Judged> foundAfter =
        IntStream.range(0, FOLDS)
            .parallel()
            .boxed()
            .flatMap(
                fold -> {
                  Map<Boolean, List<Judged>> heldOut =
                      verdicts.stream()
                          .collect(
                              Collectors.partitioningBy(
                                  each ->
                                      Collections.binarySearch(groups, each.group()) % FOLDS
                                          == fold));
                  List<Judged> taught = heldOut.getOrDefault(false, List.of());
                  Optional<Correction> correction = fitter.fit(taught).map(Correction::new);
                  Set<String> lowered = channelsOf(taught, false);
                  Set<String> raised = channelsOf(taught, true);
                  return heldOut.getOrDefault(true, List.of()).stream()
                      .filter(
                          each ->
                              each.isFound(
                                  ofSeizure,
                                  threshold,
                                  one ->
                                      correction
                                          .map(own -> own.apply(one.vote(), one.features()))
                                          .filter(
                                              vote ->
                                                  !perChannel
                                                      || (vote < one.vote() ? lowered : raised)
                                                          .contains(one.channel()))
                                          .orElse(one.vote())));
                })
            .toList();
    long accepted = countAccepted(verdicts);
    worse |= f1(foundAfter, accepted) < f1(foundBefore, accepted);
    lines.add(
        "%s: of %s accepted and %s rejected, held out in turn, it reports %s and %s, where the model before reported %s and %s."
            .formatted(
                role.key(),
                accepted,
                verdicts.size() - accepted,
                countAccepted(foundAfter),
                foundAfter.size() - countAccepted(foundAfter),
                countAccepted(foundBefore),
                foundBefore.size() - countAccepted(foundBefore)));
    if (perChannel && !rejectedOn.isEmpty()) {
      lines.add(
          "%s: it drops events only on %s%s."
              .formatted(
                  role.key(),
                  ChannelLabels.some(List.copyOf(rejectedOn)),
                  accepted == 0
                      ? "; none was accepted, so any true ones there that look alike go too"
                      : ""));
    }
  }

  private static Set<String> channelsOf(List<Judged> verdicts, boolean accepted) {
    return verdicts.stream()
        .filter(each -> each.accepted() == accepted)
        .flatMap(each -> each.candidates().stream())
        .map(Judged.Candidate::channel)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static long countAccepted(List<Judged> verdicts) {
    return verdicts.stream().filter(Judged::accepted).count();
  }

  /**
   * With one more hit counted, so that fewer false events score higher even if none was accepted.
   */
  private static double f1(List<Judged> found, long accepted) {
    return 2.0 * (countAccepted(found) + 1) / (found.size() + accepted + 2);
  }

  public boolean isWorse() {
    return worse;
  }

  public String summary() {
    return String.join("\n", lines);
  }

  public ModelContents model(List<MarkedFile> files) {
    String names =
        ChannelLabels.some(
            files.stream().map(file -> String.valueOf(file.recording().getFileName())).toList());
    return new ModelContents(
        "Adapted to a reader's verdicts on %s. It is meant for that patient.\n%sThe model before:\n%s"
            .formatted(names, summary().indent(2), base.card().indent(2)),
        settings,
        classifiers);
  }
}
