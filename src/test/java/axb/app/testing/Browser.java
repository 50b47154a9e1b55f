package axb.app.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Headless Chromium, driven over the WebDriver protocol. Selenium is not used, because Maven would
 * fetch it for every user's first build.
 */
public final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern STARTED = Pattern.compile("started successfully on port ([0-9]+)");
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--hide-scrollbars",
          "--disable-quic",
          "--disable-dev-shm-usage",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--host-resolver-rules=MAP * ~NOTFOUND");

  private final HttpClient http = HttpClient.newHttpClient();
  private final Process driver;
  private String address = "";

  public static boolean isInstalled() {
    return Stream.of("chromium", "chromedriver", "pdftotext")
        .allMatch(program -> onPath(program).isPresent());
  }

  private static Optional<String> onPath(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst();
  }

  /** Starts the driver. {@link #close} ends it, also if {@link #launch} has failed. */
  public Browser() throws IOException {
    driver =
        new ProcessBuilder(onPath("chromedriver").orElseThrow(), "--port=0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  /** Starts Chromium, for which the driver makes and removes an empty profile. */
  public void launch() throws IOException, InterruptedException {
    BufferedReader said = driver.inputReader(UTF_8);
    Matcher started =
        said.lines().map(STARTED::matcher).filter(Matcher::find).findFirst().orElseThrow();
    address = "http://127.0.0.1:" + started.group(1) + "/session";
    List<String> flags = new ArrayList<>(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions", Map.of("binary", onPath("chromium").orElseThrow(), "args", flags),
            "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    JsonNode session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
    address += "/" + session.get("sessionId").asText();
  }

  /** Loads a file on a light screen of this width, and forgets what earlier pages have logged. */
  public void open(Path page, int width) throws IOException, InterruptedException {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    prefer("light");
    console();
    requests();
    post("/url", Map.of("url", page.toUri().toString()));
  }

  /** Turns the open page to dark mode. */
  public void darken() throws IOException, InterruptedException {
    prefer("dark");
  }

  private void prefer(String scheme) throws IOException, InterruptedException {
    devTools(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  /** Returns a PNG file of the whole page. */
  public byte[] screenshot() throws IOException, InterruptedException {
    JsonNode size = devTools("Page.getLayoutMetrics", Map.of()).get("cssContentSize");
    Map<String, Object> clip =
        Map.of(
            "x", 0, "y", 0, "width", size.get("width"), "height", size.get("height"), "scale", 1);
    return devTools("Page.captureScreenshot", Map.of("clip", clip, "captureBeyondViewport", true))
        .get("data")
        .binaryValue();
  }

  /** Prints the page to a PDF file on A4, without backgrounds, as the dialog does by default. */
  public void print(Path pdf) throws IOException, InterruptedException {
    Map<String, Object> inches = Map.of("paperWidth", 8.27, "paperHeight", 11.69);
    Files.write(pdf, devTools("Page.printToPDF", inches).get("data").binaryValue());
  }

  /** Prints the page to this file, and returns the text on the paper, line by line. */
  public String printedText(Path pdf) throws IOException, InterruptedException {
    print(pdf);
    Process poppler = new ProcessBuilder("pdftotext", "-layout", pdf.toString(), "-").start();
    String text = new String(poppler.getInputStream().readAllBytes(), UTF_8);
    assertThat(poppler.waitFor()).isZero();
    return text;
  }

  /** Sends a command of Chromium's DevTools protocol, and returns its result. */
  public JsonNode devTools(String command, Map<String, ?> parameters)
      throws IOException, InterruptedException {
    return post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  /** Returns what the body of a JavaScript function returns. */
  public JsonNode evaluate(String script) throws IOException, InterruptedException {
    return post("/execute/sync", Map.of("script", script, "args", List.of()));
  }

  public List<String> console() throws IOException, InterruptedException {
    return log("browser");
  }

  /** Returns the addresses that the page has asked for, its own among them. */
  public List<String> requests() throws IOException, InterruptedException {
    List<String> addresses = new ArrayList<>();
    for (String entry : log("performance")) {
      JsonNode event = JSON.readTree(entry).get("message");
      if (event.get("method").asText().equals("Network.requestWillBeSent")) {
        addresses.add(event.at("/params/request/url").asText());
      }
    }
    return addresses;
  }

  private List<String> log(String type) throws IOException, InterruptedException {
    return post("/se/log", Map.of("type", type)).findValuesAsText("message");
  }

  private JsonNode post(String path, Object body) throws IOException, InterruptedException {
    return send("POST", path, JSON.writeValueAsString(body));
  }

  private JsonNode send(String verb, String path, String body)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + path))
            .version(HttpClient.Version.HTTP_1_1)
            .timeout(Duration.ofMinutes(2))
            .method(verb, HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JSON.readTree(response.body()).get("value");
  }

  @Override
  public void close() throws IOException {
    try {
      if (address.contains("/session/")) {
        send("DELETE", "", "");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroy);
      driver.destroy();
    }
  }
}
