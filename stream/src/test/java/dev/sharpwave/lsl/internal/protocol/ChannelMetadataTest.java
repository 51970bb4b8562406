package dev.sharpwave.lsl.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelRole;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelMetadataTest {
  private static String describing(String... channels) {
    return Stream.of(channels)
        .map(channel -> "<channel>" + channel + "</channel>")
        .collect(Collectors.joining("", "<info><desc><channels>", "</channels></desc></info>"));
  }

  private static float[] scales(ChannelMetadata metadata) {
    float[] frame = new float[metadata.labels().size()];
    Arrays.fill(frame, 1);
    metadata.toMicrovolts(frame, 1);
    return frame;
  }

  @ParameterizedTest
  @CsvSource({
    "microvolts,1", "uV,1", "µV,1", "μV,1", "Micro Volt,1", "-6,1",
    "mV,1000", "millivolts,1000", "V,1e6", "Volts,1e6", "0,1e6", "nV,0.001"
  })
  void knowsUnits(String unit, float microvolts) {
    var metadata =
        ChannelMetadata.parse(describing("<label>a</label><unit>" + unit + "</unit>"), 1);

    assertThat(scales(metadata)).containsExactly(microvolts);
    assertThat(metadata.warnings()).isEmpty();
  }

  @Test
  void aChannelsTypeDecidesWhetherItIsEeg() {
    var metadata =
        ChannelMetadata.parse(
            describing(
                "<label>A</label><type>EEG</type>",
                "<label>B</label><type>EOG</type>",
                "<label>C</label><type>Misc</type>"),
            3);
    assertThat(ChannelRole.of(SignalSpec.of(250, metadata.labels()).withTypes(metadata.types())))
        .extracting(ChannelRole::name)
        .containsExactly("eeg", "eog", "other");
  }

  @Test
  void mendsLabelsAndWarnsOfUnits() {
    String fp1 = "<label> Fp1 </label><unit>uV</unit>";
    var metadata = ChannelMetadata.parse(describing(fp1, fp1, "<unit>counts</unit>"), 3);

    assertThat(metadata.labels()).containsExactly("Fp1", "Fp1#2", "Ch3");
    assertThat(scales(metadata)).containsOnly(1);
    assertThat(metadata.warnings()).hasSize(2).last().asString().contains("'Ch3' in 'counts'");
  }

  @Test
  void distrustsADescriptionOfTheWrongLength() {
    var metadata = ChannelMetadata.parse(describing("<label>a</label><unit>V</unit>"), 2);

    assertThat(metadata.labels()).containsExactly("Ch1", "Ch2");
    assertThat(scales(metadata)).containsOnly(1);
    assertThat(metadata.warnings())
        .singleElement()
        .asString()
        .contains("2 channels but describes 1");
  }

  @Test
  void expandsNoEntityAndFollowsNoDeepNesting() {
    String dtd = "<!DOCTYPE info [<!ENTITY e 'x'>]>" + describing("<label>&e;</label>");

    assertThat(ChannelMetadata.parse(dtd, 1).labels()).containsExactly("Ch1");
    assertThat(ChannelMetadata.parse(dtd, 1).warnings().get(0)).contains("DTD");
    assertThat(ChannelMetadata.parse("<a>".repeat(100_000), 1).warnings().get(0)).contains("deep");
  }
}
