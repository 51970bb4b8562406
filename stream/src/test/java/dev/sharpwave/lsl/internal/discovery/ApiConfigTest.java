package dev.sharpwave.lsl.internal.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.internal.net.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only parses: nothing here opens a socket. */
class ApiConfigTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("lsl_api.cfg"), text.replace("|", "\r\n"));
  }

  @Test
  void readsScopePeersSessionAndPorts() throws Exception {
    Network network =
        ApiConfig.read(
            file(
                "\uFEFF; note|[ports]|BasePort = 2000|PortRange=4|[multicast]|ResolveScope = link|"
                    + "LinkAddresses = {224.0.0.183, FF02::1}|[lab]|KnownPeers = {amp, 192.0.2.7}|"
                    + "SessionID = ward|[tuning]|TimeProbeCount = 3"));

    assertThat(network.lan()).isTrue();
    assertThat(network.groups()).containsExactly("224.0.0.183");
    assertThat(network.describe()).contains("amp, 192.0.2.7", "2000-2003", "ward", "lsl_api.cfg");
  }

  @Test
  void staysOnLoopbackUnlessTheFileSaysOtherwise() throws Exception {
    Network network = ApiConfig.read(file("[lab]|KnownPeers = {127.0.0.1}"));

    assertThat(network.lan()).isFalse();
    assertThat(network.bindAddress(network.hosts(problem -> {})).isLoopbackAddress()).isTrue();
  }

  @Test
  void theBuilderOverridesTheFile() throws Exception {
    Lsl.Builder builder = Lsl.builder().config(file("[multicast]|ResolveScope = site"));

    assertThat(builder.build().searchArea()).contains("local network");
    assertThat(builder.scope(Lsl.Scope.LOCAL).build().searchArea()).doesNotContain("local network");
  }

  @ParameterizedTest
  @CsvSource({
    "[multicast]|ResolveScope = Machine, ResolveScope must be one of",
    "[multicast]|LinkAddresses = {somewhere}, not an IP address",
    "[ports]|BasePort = 70000, must be 1 to 65535",
    "[lab]|KnownPeers = amp, list in braces",
    "a = 1|a = 2, set twice",
    "[lab]|KnownPeers, expected [section]"
  })
  void reportsMistakesByLine(String text, String expected) {
    assertThatThrownBy(() -> ApiConfig.read(file(text)))
        .isInstanceOf(LslException.class)
        .hasMessageContainingAll("lsl_api.cfg, line 2", expected);
  }

  @Test
  void reportsAMissingFile() {
    assertThatThrownBy(() -> ApiConfig.read(folder.resolve("absent.cfg")))
        .hasMessageContaining("absent.cfg: no such file");
  }
}
