package dev.sharpwave.signal.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LocalPairsTest {
  private static List<String> pairs(String labels) {
    List<String> all = List.of(labels.split(",", -1));
    return LocalPairs.of(all).stream().map(pair -> String.join(">", pair.electrodes(all))).toList();
  }

  @Test
  void theTenTwentySystemGivesTheLongitudinalMontage() {
    assertThat(pairs("EEG Fp1-Ref,F3,C3,P3,O1,F7,T3-A1,T5,Fz,Cz,Pz"))
        .containsExactlyInAnyOrder(
            "FP1>F3", "F3>C3", "C3>P3", "P3>O1", "FP1>F7", "F7>T7", "T7>P7", "P7>O1", "FZ>CZ",
            "CZ>PZ");
  }

  @Test
  void contactsPairWithinTheirElectrodeAndEachPairKnowsItsPlace() {
    String labels = "HL2,HL1,HL3,AR1,AR2,AR3,F3,C3,33";
    assertThat(pairs(labels))
        .containsExactly("HL1>HL2", "HL2>HL3", "AR1>AR2", "AR2>AR3", "F3>C3", "33");
    assertThat(LocalPairs.of(List.of(labels.split(",", -1))))
        .extracting(pair -> pair.place().name())
        .containsExactly("INSIDE", "INSIDE", "INSIDE", "INSIDE", "SCALP", "UNKNOWN");
  }

  @Test
  void aHeadbandPairsOnEachSide() {
    assertThat(pairs("TP9,AF7,AF8,TP10")).containsExactly("AF7>TP9", "AF8>TP10");
  }

  @Test
  void pairsStayAndUnknownNamesPairInOrderIfThereAreEnough() {
    assertThat(pairs("C3-P3,HL1-HL2,left,right"))
        .containsExactly("C3>P3", "HL1>HL2", "LEFT", "RIGHT");
    assertThat(pairs("E1,E2,E3,E4")).containsExactly("E1>E2", "E2>E3", "E3>E4", "E4>E1");
  }
}
