package axb.app.internal.report;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.InBrowser;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Large tables and long names, on a phone and on paper. */
@Tag("slow")
class LayoutTest extends InBrowser {
  private static final int PHONE = 360;

  /** The width of A4 within Chromium's margins, in pixels. */
  private static final int PAPER = 717;

  private static final String WEEK = "blood_pressure_systolic_week_";
  private static final String SOLVE = "solve -A A.csv -F F.csv --report report.html ";

  @ParameterizedTest
  @CsvSource({"3,10", "3,12", "70,1", "2,50"})
  void everyNumberOfXIsShownAndPrinted(int rows, int columns) throws Exception {
    writeProblem(rows, columns, k -> WEEK + k);
    shell.axb(SOLVE + "--method qr").succeeds();
    open(PHONE);
    assertThat(texts(".solution td")).isEqualTo(entries(rows * columns));
    assertThat(texts(".solution tbody th")).isEqualTo(names(rows, k -> WEEK + k));
    assertThat(texts(".solution thead th")).containsAll(names(columns, k -> WEEK + k));
    assertFirstNumberIsInView(".solution");
    String paper = printed();
    entries(rows * columns).forEach(entry -> assertThat(paper).containsOnlyOnce(entry));
  }

  @Test
  void aLargerXIsPrintedUnfoldedBelowAHeatMapWithItsScale() throws Exception {
    writeProblem(25, 30, k -> "v" + k);
    shell.axb(SOLVE + "--method qr").succeeds();
    open(PHONE);
    assertThat(texts(".solution td")).containsOnly("");
    assertThat(browser.evaluate("return document.querySelector('.map').textContent").asText())
        .contains("510152025", "102030");
    assertThat(printed())
        .contains(entries(25 * 30))
        .contains("v1 to v25", "v1 to v30", "-1.1075e-10");

    // With the map itself hidden, only the scale can bring many colours onto the paper.
    browser.evaluate(
        "document.querySelector('main').replaceChildren(document.querySelector('.scale'))");
    browser.print(folder.resolve("scale.pdf"));
    ProcessBuilder render =
        new ProcessBuilder("pdftoppm", "-png", "-r", "40", "-singlefile", "scale.pdf", "scale");
    assertThat(render.directory(folder.toFile()).start().waitFor()).isZero();
    BufferedImage page = ImageIO.read(folder.resolve("scale.png").toFile());
    int[] pixels = page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth());
    assertThat(IntStream.of(pixels).distinct().mapToObj(Color::new))
        .filteredOn(colour -> colour.getRed() != colour.getBlue())
        .hasSizeGreaterThan(50);
  }

  @Test
  void theLinkSavesTheFileThatOutputWrites() throws Exception {
    writeProblem(3, 12, k -> "=größe+" + k);
    shell.axb(SOLVE + "--method qr --output out.csv --labels").succeeds();
    open(PHONE);
    browser.devTools(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
    try (WatchService changes = folder.getFileSystem().newWatchService()) {
      folder.register(changes, ENTRY_CREATE, ENTRY_MODIFY);
      browser.evaluate("document.querySelector('a[download]').click()");
      while (folder.resolve("X.csv").toFile().length() == 0) {
        WatchKey change = Objects.requireNonNull(changes.poll(1, TimeUnit.MINUTES), "no download");
        change.pollEvents();
        change.reset();
      }
    }
    assertThat(shell.read("X.csv")).isEqualTo(shell.read("out.csv")).contains("\"'=größe+12\"");
    assertThat(browser.console()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 150})
  void namesThatDifferOnlyInTheMiddleStayDistinct(int padding) throws Exception {
    IntFunction<String> name = k -> "x".repeat(padding) + WEEK + k + "_mmHg" + "y".repeat(padding);
    writeProblem(3, 2, name);
    shell.axb(SOLVE + "--structure RCC --agents 2 --ticks 64 --trace-agents all").succeeds();
    open(PHONE);
    assertFirstNumberIsInView(".solution");
    assertThat(texts(".solution tbody th")).hasSize(3).doesNotHaveDuplicates();
    for (int row = 1; row <= 3; row++) {
      String part = padding == 0 ? name.apply(row) : "week_" + row + "_mmHg";
      assertThat(texts(".legend li"))
          .anyMatch(text -> text.startsWith("X[") && text.contains(part));
    }
    assertThat(texts(".legend li"))
        .filteredOn(text -> text.matches("X\\[.*]"))
        .hasSize(6)
        .doesNotHaveDuplicates();
    assertThat(texts("figure p")).anyMatch(text -> text.matches("Upwards: X.*week_1_mmHg.*"));
    assertThat(printed()).contains("Upwards:");
  }

  @Test
  void aModelKeepsItsNamesAndPrintsEveryFigure() throws Exception {
    IntFunction<String> name =
        k -> "mean_of_three_seated_readings_before_breakfast_of_the_left_arms_" + WEEK + k;
    shell.write(
        "site.csv",
        "y," + String.join(",", names(2, name)) + "\n1,1,3\n2,2,1\n2,3,4\n5,4,1\n4,5,6\n");
    shell.axb("fit y~. site.csv --report report.html").succeeds();
    open(PHONE);
    assertFirstNumberIsInView("table");
    assertThat(texts("tbody th")).containsAll(names(2, name));
    assertThat(texts(".intervals span")).containsAll(names(2, name));
    List<String> figures = texts("td");
    assertThat(printed()).contains(figures);
  }

  @Test
  void aComparisonPrintsEveryFigureAndItsFoldedAdvice() throws Exception {
    shell.withPaper();
    List<String> graphs = names(2, k -> "hospitals_of_the_northern_region_in_week_" + k + ".edges");
    graphs.forEach(file -> shell.write(file, "1 2\n2 3\n3 4\n"));
    shell.axb(
        "compare -A A.csv -B B.csv -F F.csv --report report.html --loss 0.1,0.2 --seed 1..2"
            + " --max-ticks 40 --graph "
            + String.join(",", graphs));
    open(PHONE);
    assertFirstNumberIsInView(".runs");
    assertThat(texts(".runs tbody th")).hasSize(4).doesNotHaveDuplicates();
    List<String> words = List.of(String.join(" ", texts(".runs td")).split("\\s+"));
    assertThat(printed())
        .contains(words)
        .contains(graphs)
        .containsPattern("Why runs failed\\s+\\S+week_1.edges loss=0.1: ");
  }

  /** A is the identity, so X is F, whose entries all differ and are as wide as a number can be. */
  private void writeProblem(int rows, int columns, IntFunction<String> name) {
    StringBuilder A = new StringBuilder(String.join(",", names(rows, name)));
    StringBuilder F = new StringBuilder(String.join(",", names(columns, name)));
    List<String> entries = entries(rows * columns);
    for (int i = 1; i <= rows; i++) {
      int row = i;
      A.append('\n').append(String.join(",", names(rows, k -> k == row ? "1" : "0")));
      F.append('\n').append(String.join(",", entries.subList((i - 1) * columns, i * columns)));
    }
    shell.write("A.csv", A + "\n").write("F.csv", F + "\n");
  }

  private static List<String> entries(int count) {
    return names(count, k -> "-1." + (10_000 + k) + "e-10");
  }

  private static List<String> names(int count, IntFunction<String> name) {
    return IntStream.rangeClosed(1, count).mapToObj(name).toList();
  }

  private void open(int width) throws IOException, InterruptedException {
    browser.open(folder.resolve("report.html"), width);
    assertNothingSticksOut();
  }

  private void assertNothingSticksOut() throws IOException, InterruptedException {
    String script =
        """
        return [document.documentElement, ...document.querySelectorAll('th, td, .legend')]
          .filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.innerText)
        """;
    assertThat(browser.evaluate(script)).isEmpty();
  }

  private void assertFirstNumberIsInView(String table) throws IOException, InterruptedException {
    String script = "return document.querySelector('%s td').getBoundingClientRect().right";
    assertThat(browser.evaluate(script.formatted(table)).asDouble()).isBetween(1.0, PHONE - 20.0);
  }

  /** Chromium shrinks a page that is too wide, so the page must also fit without that. */
  private String printed() throws IOException, InterruptedException {
    browser.open(folder.resolve("report.html"), PAPER);
    browser.devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
    assertNothingSticksOut();
    return browser.printedText(folder.resolve("report.pdf"));
  }

  /** Returns the visible text of each element that a selector finds. */
  private List<String> texts(String selector) throws IOException, InterruptedException {
    List<String> texts = new ArrayList<>();
    browser
        .evaluate("return [...document.querySelectorAll('" + selector + "')].map(e => e.innerText)")
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }
}
