package axb.app.internal.report.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import axb.algorithms.Graph;
import axb.app.testing.InBrowser;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drawings of graphs, and the colours of lines, as Chromium shows them. */
@Tag("slow")
class NetworkBrowserTest extends InBrowser {
  private static final String DRAWING =
      """
      const svg = document.querySelector('.network');
      const boxes = query => [...svg.querySelectorAll(query)].map(e => e.getBoundingClientRect());
      const frame = svg.getBoundingClientRect();
      const discs = boxes('circle').map(b => ({x: b.x + b.width / 2, y: b.y + b.height / 2, d: b.width}));
      const texts = [...svg.querySelectorAll('text')];
      const pairs = (all, meet) => all.flatMap((a, i) => all.slice(0, i).filter(b => meet(a, b))).length;
      return {
        discs,
        numbers: texts.length,
        font: Math.min(...texts.map(t => parseFloat(getComputedStyle(t).fontSize) * t.getScreenCTM().a)),
        covered: pairs(discs, (a, b) => Math.hypot(a.x - b.x, a.y - b.y) < (a.d + b.d) / 2)
          + pairs(boxes('text'), (a, b) =>
              a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
        outside: boxes('circle, text').filter(b =>
          b.left < frame.left || b.right > frame.right || b.top < frame.top || b.bottom > frame.bottom).length
      };
      """;

  /** Returns the colours of the chart that has the most, and then that of its background. */
  private static final String LINES =
      """
      const rgb = text => text.match(/[0-9]+/g).reduce((all, one) => 256 * all + +one, 0);
      const charts = [...document.querySelectorAll('.plot')].map(plot =>
        [...new Set([...plot.querySelectorAll('.line')].map(line => getComputedStyle(line).stroke))]);
      const card = getComputedStyle(document.querySelector('section')).backgroundColor;
      return [...charts.sort((a, b) => b.length - a.length)[0], card].map(rgb);
      """;

  @Test
  void aGridIsDrawnRowByRowWithItsNumbers() throws IOException, InterruptedException {
    JsonNode discs = drawn("--agents 60 --graph grid", 60).get("discs");
    double step = discs.get(1).get("x").asDouble() - discs.get(0).get("x").asDouble();
    assertThat(step).isGreaterThan(35);
    for (int k = 0; k < 60; k++) {
      double x = discs.get(k).get("x").asDouble() - discs.get(0).get("x").asDouble();
      double y = discs.get(k).get("y").asDouble() - discs.get(0).get("y").asDouble();
      assertThat(new double[] {x / step, y / step})
          .containsExactly(new double[] {k % 8, Math.floorDiv(k, 8)}, within(0.05));
    }
    assertThat(browser.printedText(folder.resolve("report.pdf")))
        .containsPattern("17 +18 +19 +20 +21 +22 +23 +24");
  }

  @ParameterizedTest
  @CsvSource({
    "--agents 1, 1",
    "--agents 150 --graph grid, 150",
    "--agents 37 --graph path, 37",
    "--agents 60 --graph ring, 12",
    "--agents 150 --graph ring, 30",
    "--agents 20 --graph star, 20",
    "--agents 60 --graph star, 13",
    "--agents 60 --graph geometric:0.25, 60",
    "--agents 150 --graph random, 150"
  })
  void otherShapesAreLegibleOnAPhone(String graph, int numbers)
      throws IOException, InterruptedException {
    drawn(graph, numbers);
  }

  @Test
  void aLatticeThatIsNumberedInAnyOrderIsLevel() throws IOException, InterruptedException {
    StringBuilder edges = new StringBuilder();
    for (Graph.Edge edge : Graph.grid(25).edges()) {
      edges.append(7 * edge.i() % 25 + 1).append(' ').append(7 * edge.j() % 25 + 1).append('\n');
    }
    shell.write("mixed.edges", edges.toString());
    JsonNode discs = drawn("--graph mixed.edges", 25).get("discs");
    for (Graph.Edge edge : Graph.grid(25).edges()) {
      JsonNode from = discs.get(7 * edge.i() % 25);
      JsonNode to = discs.get(7 * edge.j() % 25);
      double dx = Math.abs(from.get("x").asDouble() - to.get("x").asDouble());
      double dy = Math.abs(from.get("y").asDouble() - to.get("y").asDouble());
      assertThat(Math.min(dx, dy)).isLessThan(0.15 * Math.max(dx, dy));
    }
  }

  private JsonNode drawn(String graph, int numbers) throws IOException, InterruptedException {
    open("--method qr " + graph, 360);
    JsonNode seen = browser.evaluate(DRAWING);
    assertThat(seen.get("numbers").asInt()).isEqualTo(numbers);
    assertThat(seen.get("font").asDouble()).isGreaterThan(10);
    assertThat(seen.get("covered").asInt()).isZero();
    assertThat(seen.get("outside").asInt()).isZero();
    return seen;
  }

  @Test
  void theLinesOfAChartDifferInBothThemes() throws IOException, InterruptedException {
    open("--agents 8 --structure RCC --ticks 100 --trace-agents all", 1280);
    List<Integer> light = colours();
    browser.darken();
    List<Integer> dark = colours();
    assertThat(light).hasSize(Style.COLOURS + 1).doesNotContainAnyElementsOf(dark);
    Colours.assertDistinct(light);
    Colours.assertDistinct(dark);
  }

  private List<Integer> colours() throws IOException, InterruptedException {
    List<Integer> colours = new ArrayList<>();
    browser.evaluate(LINES).forEach(rgb -> colours.add(rgb.asInt()));
    return colours;
  }

  private void open(String options, int width) throws IOException, InterruptedException {
    shell.axb("solve --random 8,3,2,4 --report report.html " + options).succeeds();
    browser.open(folder.resolve("report.html"), width);
  }
}
