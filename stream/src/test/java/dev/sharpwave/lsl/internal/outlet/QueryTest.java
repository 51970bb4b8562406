package dev.sharpwave.lsl.internal.outlet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.lsl.internal.protocol.ChannelMetadata;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.lsl.internal.protocol.ValueFormat;
import dev.sharpwave.text.internal.XmlNode;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryTest {
  private static final XmlNode INFO =
      StreamHeader.forOutlet("Bed 4's amp", "EEG", 2, 2000, ValueFormat.FLOAT32)
          .servedAt("default", "host", 1, 2, 3)
          .toXml(ChannelMetadata.describe("EEG", List.of("C3", "C4")));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "session_id='default' and type='EEG'",
        "name=\"Bed 4's amp\"",
        "channel_count='2' and channel_format='float32'",
        "nominal_srate=2000 and channel_count>=2 and channel_count<3",
        "type='Audio' and name='x' or type='EEG'",
        "starts-with(name,'Bed') and contains(name, 'amp') and not(type!='EEG')",
        "count(desc/channels/channel)=2 and /info/desc/channels/channel/label='C4'",
        "(true() or false()) and source_id"
      })
  void matches(String predicate) {
    assertThat(Query.matches(predicate, INFO)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type='eeg'",
        "type='Audio' and (name='x' or type='EEG')",
        "missing='x' or missing!='x'",
        "name>1",
        "type='EEG' and",
        "type='EEG')",
        "type='EEG",
        "1.2.3",
        "//*[//*]",
        "document('x')"
      })
  void doesNotMatch(String predicate) {
    assertThat(Query.matches(predicate, INFO)).isFalse();
  }
}
