package uk.duos.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Drives the installed Chromium through its installed driver. Nothing is ever downloaded. */
public final class DrivenPage implements AutoCloseable {
  public static final int DESKTOP = 1280;
  public static final int PHONE = 390;

  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** It warns that it has no bindings for this version of the DevTools, which are not used. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;
  private final Path downloads;

  public DrivenPage(Path scratch) throws IOException {
    SELENIUM.setLevel(Level.SEVERE);
    downloads = Files.createTempDirectory(scratch, "downloads");
    ChromeOptions options = new ChromeOptions();
    options.setBinary(Browser.installed("chromium", "chromium-browser", "google-chrome").toFile());
    options.addArguments(Browser.flags());
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Browser.installed("chromedriver").toFile())
                .build(),
            options);
    driver.manage().timeouts().scriptTimeout(PATIENCE);
  }

  /** Loads a page afresh, at an address such as {@code #charges}, and waits until it is ready. */
  public void open(Path page, String address, int width) {
    load(page, address, width);
    settle();
  }

  public void load(Path page, String address, int width) {
    driver.get("about:blank");
    resize(width);
    go(page, address);
  }

  public void resize(int width) {
    command(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 844, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Goes to another address of the open page, as if it were typed in the address bar. */
  public void go(Path page, String address) {
    driver.get(page.toUri() + address);
  }

  /** Waits for the view that the address names. */
  public void settle() {
    driver.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0]))");
    await("the view", () -> !all("main[aria-busy=false]").isEmpty());
  }

  /** Tells the page that it is about to be printed, as the browser does. */
  public void startPrinting() {
    driver.executeAsyncScript("duos.printable.then(arguments[0])");
    script("dispatchEvent(new Event('beforeprint'))");
  }

  public Map<String, Object> command(String name, Map<String, Object> parameters) {
    return driver.executeCdpCommand(name, parameters);
  }

  public Object script(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  public WebElement one(String css) {
    return driver.findElement(By.cssSelector(css));
  }

  public List<WebElement> all(String css) {
    return driver.findElements(By.cssSelector(css));
  }

  public List<String> texts(String css) {
    return all(css).stream().map(WebElement::getText).toList();
  }

  /** Clicks something, once it is clear of the menu. */
  public void click(String css) {
    WebElement element = one(css);
    script("arguments[0].scrollIntoView({block: 'center', inline: 'center'})", element);
    element.click();
    settle();
  }

  /** Types into whatever has the focus. */
  public void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
    settle();
  }

  public WebElement focused() {
    return driver.switchTo().activeElement();
  }

  public String address() {
    return (String) script("return location.hash");
  }

  /** The text of a file that the page has saved. The file is then removed. */
  public String saved(String name) throws IOException {
    Path file = downloads.resolve(name);
    await(name, () -> file.toFile().length() > 0);
    String text = Files.readString(file);
    Files.delete(file);
    return text;
  }

  /** What axe finds wrong with what is shown. */
  public List<?> accessibilityFaults() throws IOException {
    if (script("return window.axe ? true : null") == null) {
      script(Resources.toString(Resources.getResource("axe.min.js"), UTF_8));
    }
    return (List<?>)
        driver.executeAsyncScript(
            """
            axe.run({exclude: ['[hidden]']}, {resultTypes: ['violations'], preload: false}).then(result => arguments[0](
                result.violations.map(fault => `${fault.id}: ${fault.nodes[0].html}: ${fault.nodes[0].failureSummary}`)))
            """);
  }

  /** The console's messages since they were last read. */
  public List<String> console() {
    return log(LogType.BROWSER);
  }

  /** Fails on any console message, or any request but for a page, since it was last called. */
  public void assertQuiet() {
    assertThat(console()).as("the console").isEmpty();
    assertThat(log(LogType.PERFORMANCE))
        .as("requests")
        .filteredOn(event -> event.contains("\"Network.requestWillBeSent\""))
        .allMatch(event -> event.matches("(?s).*\"url\":\"(file:[^\"]*\\.html|data:[^\"]*)\".*"));
  }

  public void await(String what, BooleanSupplier condition) {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > end) {
        throw new AssertionError("Waited in vain for " + what + ": " + log(LogType.BROWSER));
      }
      driver.executeAsyncScript("setTimeout(arguments[0], 30)");
    }
  }

  @Override
  public void close() {
    driver.quit();
  }

  private List<String> log(String type) {
    return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage).toList();
  }
}
