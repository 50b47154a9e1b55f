package axb.app.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.InBrowser;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reports as Chromium shows them. */
@Tag("slow")
class BrowserTest extends InBrowser {
  /** A chart is drawn if it has labelled axes and a visible line that spans part of it. */
  private static final String SURVEY =
      """
      const all = (query, within = document) => [...within.querySelectorAll(query)];
      const size = element => element.getBoundingClientRect();
      const drawn = plot =>
        size(plot).width > 150 && size(plot).height > 150
        && all('text.x', plot).length > 1 && all('text.y', plot).length > 1
        && all('.lines path', plot).some(line =>
          getComputedStyle(line).stroke !== 'none' && size(line).width > size(plot).width / 5);
      return {
        charts: all('.plot').length,
        drawn: all('.plot').filter(drawn).length,
        pictures: all('img').filter(image => image.naturalWidth > 0).length,
        agents: all('.network circle').filter(circle => size(circle).width > 0).length,
        scripts: document.scripts.length,
        overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth
      };
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          example paper --into .                        | 7 | 0 | 4
          example surface --into .                      | 8 | 3 | 6
          example deblur --into .                       | 2 | 4 | 4
          solve --step 0.1                              | 7 | 0 | 4
          solve --method lsqr --agents 200              | 4 | 0 | 0
          compare --method flow,lsqr,qr                 | 3 | 0 | 0
          compare --loss 0.1,0.5 --seed 1..2 --ticks 80 | 4 | 0 | 0
          """)
  void everyChartIsDrawnWideAndNarrow(String command, int charts, int pictures, int agents)
      throws IOException, InterruptedException {
    if (command.startsWith("example")) {
      shell.axb(command);
    } else {
      shell.withPaper().axb(command + " -A A.csv -B B.csv -F F.csv --report report.html");
    }
    for (int width : new int[] {1280, 360}) {
      JsonNode seen = survey(width);
      assertThat(seen.get("charts").asInt()).isEqualTo(charts);
      assertThat(seen.get("drawn").asInt()).isEqualTo(charts);
      assertThat(seen.get("pictures").asInt()).isEqualTo(pictures);
      assertThat(seen.get("agents").asInt()).isEqualTo(agents);
    }
  }

  @Test
  void aColumnNamedScriptIsShownAsText() throws IOException, InterruptedException {
    shell
        .write("A.csv", "<script>,<img src=x.png>" + "x".repeat(300) + "\n1,1\n1,2\n1,3\n")
        .write("F.csv", "=1+1\n1\n2\n2\n")
        .axb("solve -A A.csv -F F.csv --report report.html")
        .succeeds();
    survey(360);
    assertThat(browser.evaluate("return document.querySelector('.solution').innerText").asText())
        .contains("<script>\t0.666667", "<img src=x.png>", "=1+1");
    assertThat(browser.evaluate("return document.body.innerText").asText())
        .contains("X[<script>, =1+1]");
  }

  @Test
  void aFitsIntervalsAreDrawnBesideLongNames() throws IOException, InterruptedException {
    String name = "<b>" + "x".repeat(300);
    shell
        .write("site.csv", "y,a," + name + "\n1,1,3\n2,2,1\n2,3,4\n5,4,1\n4,5,6\n")
        .axb("fit y~. site.csv --report report.html")
        .succeeds();
    String widths =
        "return [...document.querySelectorAll('.bar')].map(b => b.getBoundingClientRect().width)";
    for (int width : new int[] {1280, 360}) {
      survey(width);
      assertThat(browser.evaluate(widths)).hasSize(2).allMatch(bar -> bar.asDouble() > 20);
    }
  }

  @Test
  void thisTestWouldNoticeARequestAndAnError() throws IOException, InterruptedException {
    shell.write("bad.html", "<img src='absent.png'><script>throw 'oops'</script>");
    browser.open(folder.resolve("bad.html"), 800);
    assertThat(browser.requests()).anyMatch(address -> address.endsWith("absent.png"));
    assertThat(browser.console()).anyMatch(line -> line.contains("Uncaught"));
  }

  /** Opens the report, which must log nothing, load nothing and fit the screen. */
  private JsonNode survey(int width) throws IOException, InterruptedException {
    Path page = folder.resolve("report.html");
    browser.open(page, width);
    JsonNode seen = browser.evaluate(SURVEY);
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests())
        .filteredOn(address -> !address.startsWith("data:"))
        .containsExactly(page.toUri().toString());
    assertThat(seen.get("scripts").asInt()).isZero();
    assertThat(seen.get("overflow").asInt()).isZero();
    return seen;
  }
}
