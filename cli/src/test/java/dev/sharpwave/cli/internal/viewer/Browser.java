package dev.sharpwave.cli.internal.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.AddHasCdp;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.HasCdp;
import org.openqa.selenium.remote.HttpCommandExecutor;
import org.openqa.selenium.remote.RemoteExecuteMethod;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.HttpClient;

/** Headless Chromium from the PATH, which can reach nothing but 127.0.0.1. */
public final class Browser implements AutoCloseable {
  private static final Duration DEADLINE = Duration.ofSeconds(30);
  // Held, or the level would be lost with it. Selenium warns of DevTools bindings that go unused.
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  public final RemoteWebDriver driver;
  final HasCdp devTools;
  private final ChromeDriverService service;

  public Browser(int width, int height) throws IOException {
    Optional<File> chromium = onPath("chromium");
    Optional<File> chromedriver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && chromedriver.isPresent(),
        "chromium and chromedriver are not both on the PATH");
    SELENIUM.setLevel(Level.SEVERE);
    var options = new ChromeOptions().setBinary(chromium.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--no-proxy-server",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--autoplay-policy=document-user-activation-required",
        "--mute-audio");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    // The driver would spare hidden tabs what a user's browser does to them.
    options.setExperimentalOption(
        "excludeSwitches",
        List.of("disable-background-timer-throttling", "disable-backgrounding-occluded-windows"));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    // Not a ChromeDriver, which needs Selenium Manager on the class path.
    service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.orElseThrow()).build();
    service.start();
    var client = HttpClient.Factory.createDefault().createClient(service.getUrl());
    var cdp = new AddHasCdp();
    try {
      driver =
          new RemoteWebDriver(
              new HttpCommandExecutor(client, cdp.getAdditionalCommands(), service.getUrl()),
              options);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
    devTools = cdp.getImplementation(options, new RemoteExecuteMethod(driver));
    driver.manage().timeouts().scriptTimeout(DEADLINE.multipliedBy(2));
    resize(width, height);
  }

  private static Optional<File> onPath(String name) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst();
  }

  public void resize(int width, int height) {
    devTools.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Waits until an expression is true in the page, where {@code $} is querySelector. */
  public void await(String expression) {
    Object outcome =
        driver.executeAsyncScript(
            """
            const [millis, done] = arguments;
            const $ = (selector) => document.querySelector(selector);
            const deadline = performance.now() + millis;
            (function look() {
              if (%s) done(true);
              else if (performance.now() > deadline) done(document.body.innerText);
              else setTimeout(look, 30);
            })();
            """
                .formatted(expression),
            DEADLINE.toMillis());
    assertThat(outcome).as(expression).isEqualTo(true);
  }

  public void awaitText(String selector, String text) {
    await(
        "$('%s')?.checkVisibility() && $('%1$s').textContent.includes('%s')"
            .formatted(selector, text));
  }

  public void click(String selector) {
    driver.findElement(By.cssSelector(selector)).click();
  }

  /** Saves what is on screen as target/screenshots/NAME.png, for a person to look at. */
  public void photograph(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }
}
