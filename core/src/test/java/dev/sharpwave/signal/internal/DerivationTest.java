package dev.sharpwave.signal.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivationTest {
  private static Derivation of(Montage montage, String labels) {
    return Derivation.of(SignalSpec.of(2000, List.of(labels.split(","))), montage);
  }

  @Test
  void asRecordedCopiesFromTheFirstFrame() {
    var derivation = of(Montage.AS_RECORDED, "a,b");
    float[] out = new float[2];
    derivation.apply(new float[] {1, 2, 3, 4}, 1, 1, out);
    assertThat(out).containsExactly(3, 4);
    assertThat(derivation.isIdentity()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "HL1,HL2,HL3|HL1-HL2,HL2-HL3",
        "A'1,A1,A'2,A2|A'1-A'2,A1-A2",
        "HL10,HL09,hl08|hl08-HL09,HL09-HL10",
        "EEG HL1-Ref,EEG HL2-REF,POL HL3|HL1-HL2,HL2-HL3",
        "L-Amy_1,L-Amy_2|L-Amy_1-L-Amy_2",
        "Cz,F3,F4,C1,C2,C3,HL1,HL2|F3-C3,HL1-HL2",
        "F3,F4,C1,C2,C3,HL1,HL2|C1-C2,C2-C3,HL1-HL2",
        "EEG FP1-Ref,EEG F7-Ref,EEG T3-Ref,Cz,PZ|Fp1-F7,F7-T3,Cz-Pz",
        "FP1-F7,F7-T7,FZ-CZ,FT9-FT10|FP1-F7,F7-T7,FZ-CZ"
      })
  void bipolarPairsNeighbours(String recorded, String derived) {
    assertThat(of(Montage.BIPOLAR, recorded).output().labels()).containsExactly(derived.split(","));
  }

  @Test
  void bipolarSubtractsTheNextContactAndListsTheRest() {
    var derivation = of(Montage.BIPOLAR, "HL2,HL1,HL4,ECG1,ECG2");
    float[] out = new float[2];
    derivation.apply(new float[] {0, 0, 0, 0, 0, 1, 10, 7, 7, 7, 5, 2, 7, 7, 7}, 1, 2, out);
    assertThat(out).containsExactly(9, -3);
    assertThat(derivation.unused()).containsExactly("HL4");
    assertThat(derivation.rejected()).containsExactly("ECG1", "ECG2");
    assertThat(derivation.isIdentity()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"HL1-HL2,HL2-HL3", "C3-A1,C3-A2", "Fp1,Fp2,O1,O2,Cz", "HL1,HL3", "1,2"})
  void bipolarRefusesLabelsWithNoNeighbours(String labels) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of(Montage.BIPOLAR, labels))
        .withMessageContaining(labels.replace(",", ", "));
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY, 1e30f})
  void averageKeepsABadSampleOnItsOwnChannel(float bad) {
    float[] out = new float[6];
    of(Montage.AVERAGE, "a,b,c").apply(new float[] {1, bad, 3, 1, 2, 6}, 0, 2, out);
    assertThat(out).isEqualTo(new float[] {-1, bad, 1, -2, -1, 3});
  }

  @Test
  void averageRefusesOneChannel() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of(Montage.AVERAGE, "a"))
        .withMessageContaining("at least 2 channels");
  }
}
