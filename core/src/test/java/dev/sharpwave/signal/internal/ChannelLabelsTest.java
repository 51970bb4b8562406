package dev.sharpwave.signal.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelLabelsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ECG",
        "ECG ECG",
        "EKG1",
        "EEG EKG1-REF",
        "POL EMG2",
        "VEOG",
        "EOG horizontal",
        "eog_l",
        "LOC-A2",
        "Status",
        "TRIGGER",
        "STI 014",
        "STI101",
        "DC01",
        "SpO2",
        "HR",
        "Photic-Ref"
      })
  void recognisesWhatIsNotEeg(String label) {
    assertThat(ChannelLabels.isEeg(label)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Fp1",
        "EEG Fp1-Ref",
        "HR1",
        "HR1-HR2",
        "PR 3",
        "LOC2",
        "TEMP4",
        "POL A'1",
        "a2-a1",
        "Ch7",
        "E12",
        "ECoG1",
        "STG3",
        "1"
      })
  void takesAllElseForEeg(String label) {
    assertThat(ChannelLabels.isEeg(label)).isTrue();
  }
}
