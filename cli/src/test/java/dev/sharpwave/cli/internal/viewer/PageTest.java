package dev.sharpwave.cli.internal.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.sharpwave.alert.Alert;
import dev.sharpwave.cli.internal.viewer.http.Server;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.logging.LogEntry;

/** The page in a real browser, against a scripted pipeline. */
class PageTest {
  private static final String NOTE_TONES =
      """
      window.tones = [];
      const start = OscillatorNode.prototype.start;
      OscillatorNode.prototype.start = function (when) {
        tones.push({ hz: this.frequency.value, hidden: document.hidden });
        start.call(this, when);
      };
      """;

  private static Browser browser;

  private Server monitor;
  private FakePipeline fake;

  @BeforeEach
  void start() throws IOException {
    if (browser == null) {
      browser = new Browser(1280, 720);
      browser.devTools.executeCdpCommand(
          "Page.addScriptToEvaluateOnNewDocument", Map.of("source", NOTE_TONES));
    }
    serve("0", null);
  }

  private void serve(String port, String token) throws IOException {
    monitor = FakePipeline.open(port, token);
    fake = FakePipeline.serving(monitor);
  }

  @AfterEach
  void stop() {
    if (monitor != null) {
      browser.driver.get("about:blank");
      fake.unblocked.complete(true);
      monitor.close();
      assertThat(log()).noneMatch(line -> line.contains("Uncaught"));
    }
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  private static List<String> log() {
    return browser.driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  private void open() {
    browser.driver.get(monitor.url());
    browser.await("$('#source').textContent");
  }

  /**
   * Waits until the traces' canvas has, or lacks, a colour. A thin line may cover no pixel wholly,
   * and the colour of one that it half covers is rounded.
   */
  private static void awaitColour(int rgb, boolean present) {
    browser.await(
        """
        ((canvas) => canvas && %s === canvas.getContext('2d')
            .getImageData(0, 0, canvas.width, canvas.height).data
            .some((alpha, i, bytes) => i %% 4 === 3 && alpha > 127
              && [%s, %s, %s].every((part, k) => Math.abs(bytes[i - 3 + k] - part) <= 2))
        )($('#traces canvas'))
        """
            .formatted(present, rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff));
  }

  @Test
  void hostileNamesStayTextAndNoRequestLeavesTheOrigin() throws IOException {
    String[] labels = {
      "<img src=x onerror=alert(1)>", "</script><b>&amp;", "\u202eA1\n\"'`${x}", "W".repeat(300)
    };
    fake.connect(labels).play(13).say(Status.Kind.CHANNEL_FLAT, labels[0]);
    fake.raise("<i>", Alert.Cause.SEIZURE, "led by " + labels[0]);
    open();
    browser.awaitText("#limits", labels[0]);
    browser.awaitText("#alerts", labels[0]);
    browser.awaitText("#source", "bed <b>4</b>");
    browser.awaitText("footer", "not a medical device");
    assertThat(
            browser.driver.executeScript(
                "return [...document.querySelectorAll('#labels > *')].map((e) => e.textContent)"))
        .isEqualTo(List.of(labels));
    browser.await("!$('img, b, i') && $('#traces canvas')?.clientWidth > innerWidth / 2");
    browser.photograph("hostile-names");

    var requests =
        (List<?>)
            browser.driver.executeScript(
                "return performance.getEntriesByType('resource').map((entry) => entry.name)");
    assertThat(requests)
        .hasSizeGreaterThan(10)
        .allMatch(url -> url.toString().startsWith(monitor.url()));
    assertThat(log()).noneMatch(line -> line.contains("Content Security Policy"));
  }

  @Test
  void detectionsAndGapsAreDrawn() throws IOException {
    int spike = 0xffb13d;
    int hfo = 0x56c8ff;
    int gap = 0x5c6c7e;
    fake.connect("A1", "A2").play(12);
    open();
    awaitColour(spike, false);
    fake.find(EventKind.SPIKE, 0).play(1);
    awaitColour(spike, true);
    awaitColour(hfo, false);
    fake.skip(2).play(3).find(EventKind.HFO, 1).play(1);
    awaitColour(hfo, true);
    awaitColour(gap, true);
    // One spike in 19 s, less 2 of warm-up, 2 of gap and 0.4 of settling: 4.1 a minute.
    browser.await("$('#figures .rate').textContent === '4'");
    browser.photograph("gap");
    fake.play(11);
    awaitColour(spike, false);
  }

  @Test
  void anAlertSoundsUntilAcknowledgedAndTheLostSignalStaysOnScreen() throws IOException {
    fake.connect("A1", "A2").play(13).say(Status.Kind.SOURCE_LOST);
    fake.raise("a", Alert.Cause.SIGNAL_LOST, "the stream has ended");
    open();
    browser.awaitText("#alerts", "SIGNAL LOST");
    browser.awaitText("#muted", "SOUND IS OFF");
    browser.photograph("signal-lost");
    browser.click("#unmute");
    browser.await("$('#muted').hidden && tones.some((tone) => tone.hz === 880)");

    browser.click("#alerts button");
    // Only the reminder is left.
    browser.await("!$('#alerts li') && tones.at(-1).hz === 392");
    assertThat(fake.acknowledgedBy).containsExactly("monitor at 127.0.0.1");
    browser.awaitText("#condition", "SIGNAL LOST");
    browser.awaitText("#veil", "NOT LIVE");
    browser.awaitText("#good", "0/2");

    fake.say(Status.Kind.SOURCE_RESTORED).play(1);
    browser.awaitText("#condition", "MONITORING");
  }

  @Test
  void anAlertThatIsOverSaysSoAndALongReasonIsKeptWhole() {
    fake.tell(Status.Kind.SOURCE_AWAITED, "no stream in 1.5 s. Looked here. Saw none.");
    fake.raise("a", Alert.Cause.SIGNAL_LOST, "no stream");
    open();
    browser.await(
        "$('#reason').textContent.endsWith('. No stream in 1.5 s') && $('#alerts .course').textContent === 'UNDER WAY'");
    browser.awaitText("#veil", "Looked here. Saw none.");
    fake.acknowledge("a", "the test");
    fake.connect("A1").play(13).raise("b", Alert.Course.OVER, Alert.Cause.SIGNAL_LOST, "gone");
    browser.awaitText("#alerts .course", "NOW OVER");
  }

  @Test
  void anOutageSaysSinceWhenAndOnlyKindsThatAreSearchedAreNamed() {
    fake.connect("A1").play(5);
    open();
    browser.await("$('#reason').textContent === 'Searching for spikes and HFOs'");
    fake.say(Status.Kind.SOURCE_LOST);
    browser.await(
        "/^Since \\d\\d:\\d\\d:\\d\\d[+-]\\d\\d:\\d\\d, for \\d+ s/.test($('#reason').textContent)");
  }

  @Test
  void whatIsUnderWayComesFirst() {
    fake.connect("A1").play(13);
    IntStream.range(0, 8)
        .forEach(i -> fake.raise("old" + i, Alert.Course.OVER, Alert.Cause.SEIZURE, "old"));
    fake.raise("lost", Alert.Course.END_NOT_SEEN, Alert.Cause.SEIZURE, "lost");
    open();
    browser.awaitText("#alerts li", "END NOT SEEN");
    browser.driver.executeScript("document.querySelector('#alerts').scrollTop = 500");
    fake.raise("new", Alert.Cause.SEIZURE, "new");
    browser.await(
        "$('#alerts li').textContent.includes('UNDER WAY') && $('#alerts').scrollTop === 0");
  }

  @Test
  void aPageWaitsForItsOwnBedWhenAnotherTakesThePort() throws IOException {
    fake.connect("A1").play(13);
    open();
    String port = "" + URI.create(monitor.url()).getPort();
    monitor.close();
    monitor = FakePipeline.open(port, null);
    FakePipeline.serving(monitor, "bed 5").connect("B1").play(13);
    browser.awaitText("#lost", "ANOTHER BED");
    browser.await(
        "$('#labels').textContent === 'A1' && $('main').inert && document.activeElement.id === 'silence'");
    monitor.close();
    serve(port, null);
    browser.await("$('#lost').hidden && !$('main').inert");
  }

  @Test
  void aTabletAndAKeyboardCanUseIt() throws IOException {
    fake.connect("A1", "A2")
        .play(13)
        .raise("a", Alert.Cause.SEIZURE, "a long message, ".repeat(12))
        .raise("b", Alert.Cause.OVERLOAD, "late");
    browser.resize(768, 1024);
    try {
      open();
      browser.await(
          "[...document.querySelectorAll('button, select')].filter((e) => e.checkVisibility()).every((e) => Math.min(e.offsetWidth, e.offsetHeight) >= 44)");
      browser.await(
          "$('.message').scrollHeight <= $('.message').clientHeight && document.documentElement.scrollWidth <= innerWidth");
      browser.driver.findElement(By.cssSelector("#alerts button")).sendKeys(Keys.ENTER);
      browser.await(
          "$('#alerts').children.length === 1 && document.activeElement === $('#alerts button')");
      browser.photograph("tablet");
    } finally {
      browser.resize(1280, 720);
    }
  }

  @Test
  void aBadChannelIsNamedAndDimmedUntilItRecovers() {
    int dimmed = 0x8a5a58;
    fake.connect("A1", "A2", "A3").play(13);
    open();
    browser.awaitText("#good", "3/3");
    fake.say(Status.Kind.CHANNEL_MAINS, "A1").say(Status.Kind.CHANNEL_SATURATED, "A2").play(1);
    browser.awaitText("#limits", "(mains)");
    browser.await("$('#figures').scrollWidth === $('#figures').clientWidth");
    browser.awaitText("#figures > :nth-child(2)", "saturated");
    awaitColour(dimmed, true);
    fake.say(Status.Kind.CHANNEL_RECOVERED, "A1").say(Status.Kind.CHANNEL_RECOVERED, "A2");
    fake.play(1);
    browser.awaitText("#good", "3/3");
    awaitColour(dimmed, false);
  }

  @Test
  void aLostServerFillsTheScreenAndARestartedOneIsFound() throws IOException {
    fake.connect("A1", "A2").play(13);
    open();
    browser.click("h1");
    monitor.close();
    browser.awaitText("#lost", "NO CONNECTION");
    browser.await("tones.some((tone) => tone.hz === 784) && document.title.includes('NO CONN')");
    browser.await(
        "$('#lost').clientWidth === innerWidth && $('#lost').clientHeight === innerHeight");
    browser.photograph("server-lost");

    serve("" + URI.create(monitor.url()).getPort(), null);
    fake.connect("B1").play(3).find(EventKind.SPIKE, 0).play(1);
    browser.await("$('#lost').hidden && $('#labels').textContent === 'B1'");
    awaitColour(0xffb13d, true);
  }

  @Test
  void aFrozenServerIsHeardInAHiddenTab() {
    fake.connect("A1").play(13);
    open();
    browser.click("h1");
    var window = browser.driver.manage().window();
    window.minimize();
    try {
      browser.await("document.hidden");
      fake.unblocked = new CompletableFuture<>();
      browser.await("tones.some((tone) => tone.hz === 784 && tone.hidden) && !$('#lost').hidden");
      fake.unblocked.complete(true);
      browser.await("$('#lost').hidden");
    } finally {
      window.maximize();
    }
  }

  @Test
  void everyOneOf256ChannelsCanBeReachedAndABadOneIsNamedOnAnyPage() throws IOException {
    fake.connect(IntStream.rangeClosed(1, 256).mapToObj(c -> "G" + c).toArray(String[]::new));
    fake.play(13).say(Status.Kind.CHANNEL_SATURATED, "G250");
    open();
    browser.awaitText("#limits", "G250");
    browser.click("#next");
    browser.await("$('#labels > *').textContent === 'G25'");
    browser.click("#bars");
    browser.awaitText("#labels", "G128");
    browser.click("#rows [value='256']");
    browser.awaitText("#range", "1–256 of 256");
  }

  @Test
  void withATokenThePageStillWorks() throws IOException {
    monitor.close();
    serve("0", "0123456789abcdef");
    fake.connect("A1").play(13).find(EventKind.SPIKE, 0).play(1);
    fake.raise("a", Alert.Cause.SEIZURE, "a seizure");
    browser.driver.get(monitor.url().replace("//", "//any:0123456789abcdef@"));
    browser.awaitText("#alerts", "SEIZURE");
    awaitColour(0xffb13d, true);
    browser.click("h1");
    browser.await("$('#muted').hidden");
    browser.click("#alerts button");
    browser.await("!$('#alerts li')");
  }

  @Test
  void aPageOfAnotherOriginCanNeitherReadNorAcknowledge() throws IOException {
    fake.raise("a", Alert.Cause.SEIZURE, "a seizure");
    HttpServer other =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    other.start();
    try {
      browser.driver.get("http://127.0.0.1:" + other.getAddress().getPort() + "/");
      Object read =
          browser.driver.executeAsyncScript(
              """
              const [url, done] = arguments;
              fetch(url + 'page/acknowledge', { method: 'POST', mode: 'no-cors', body: 'a' })
                .catch(() => {})
                .then(() => fetch(url + 'page/state'))
                .then(() => done('read'), () => done('refused at ' + location.hostname));
              """,
              monitor.url());
      assertThat(read).isEqualTo("refused at 127.0.0.1");
      assertThat(fake.alerts()).hasSize(1);
    } finally {
      other.stop(0);
    }
  }
}
