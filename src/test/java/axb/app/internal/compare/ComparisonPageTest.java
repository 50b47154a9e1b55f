package axb.app.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.internal.report.draw.ShortNames;
import axb.app.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonPageTest {
  @TempDir Path folder;

  private String page(String options) {
    Shell shell = new Shell(folder).withPaper();
    shell.axb("compare -A A.csv -B B.csv -F F.csv --report r.html " + options).succeeds();
    return shell.read("r.html");
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @Test
  @Tag("slow")
  void eachRunOfACrowdedPageHasItsOwnSwatchAndAChartWithFewOthers() {
    String page =
        page(
            "--structure RRR,RRC,RCR,RCC,CRR,CRC,CCR,CCC --method flow,lsqr,qr"
                + " --integrator rk4,euler --ticks 8");
    List<String> swatches = all("<tr><th><a [^>]*>(.*?)</a>", page);
    assertThat(swatches).hasSize(32).doesNotHaveDuplicates();
    List<String> panels = all("<div id=\"panel-\\d+\">(.*?)</figure>", page);
    assertThat(panels).hasSize(8);
    assertThat(panels.get(3)).contains("<figcaption>Optimality: RCC<");
    assertThat(all("<tr><th><a href=\"#panel-4\".*?</a>(.*?)<td>", page))
        .containsExactly("RCC flow rk4", "RCC flow euler", "RCC lsqr", "RCC qr");
    for (int k = 0; k < panels.size(); k++) {
      List<String> legend = all("<li>(.*?</svg>)", panels.get(k));
      assertThat(legend).isEqualTo(swatches.subList(4 * k, 4 * k + 4));
      assertThat(legend.stream().map(sample -> all("stroke=\"(.*?)\"", sample).get(0)))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void moreValuesThanColoursTakeSeveralCharts() {
    String page = page("--method qr --ridge 1,2,3,4,5,6,7,8,9");
    assertThat(all("<figcaption>Optimality(:.*?)<", page)).containsExactly(": part 1", ": part 2");
    assertThat(all("<li>.*?</svg>(ridge=\\d)", page).stream().distinct()).hasSize(9);
  }

  @Test
  void graphFilesInOneDeepFolderKeepTheirNamesAndBothWinATie() {
    String deep = "experiments/second-revision/networks/hospitals/";
    new Shell(folder)
        .write(deep + "east.edges", "1 2\n2 3\n3 4\n")
        .write(deep + "west.edges", "1 2\n2 3\n3 4\n");
    assertThat(page("--method qr --graph " + deep + "east.edges," + deep + "west.edges"))
        .contains("</a>…/east.edges<td>", "</a>…/west.edges<td>")
        .contains("<dt>Fewest rounds, a tie of 2<dd>…/east.edges; …/west.edges<")
        .contains("<dt>graph<dd>" + deep + "east.edges, " + deep + "west.edges<");
  }

  @Test
  void longValuesAreCutWhereTheyDoNotDiffer() {
    String start = "a-folder-with-quite-a-long-name/";
    String middle = "x".repeat(40);
    List<String> texts =
        List.of(
            "ring",
            start + "north/graph.edges",
            start + "south/graph.edges",
            start + middle + "1.edges",
            start + middle + "2.edges",
            "a" + middle + "/1" + middle + "/g",
            "a" + middle + "/2" + middle + "/g",
            "b" + middle + "/1" + middle + "/g",
            "b" + middle + "/2" + middle + "/g");
    assertThat(ShortNames.of(texts, 30).values())
        .hasSameSizeAs(texts)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.length() < 35)
        .contains("ring", "…ng-name/north/graph.edges", "…/xxxxxxxxxxxxx…xxxxxxx2.edges");
  }

  @Test
  @Tag("slow")
  void runsOfFixedLengthAreNotHeadlinedAsFailuresAndTheDefaultsAreNamed() {
    assertThat(page("--integrator rk4,euler --ticks 200"))
        .contains("<h1>2 of 2 runs ran the 200 ticks asked for</h1>", "Lowest optimality<dd>rk4<")
        .doesNotContain("converged")
        .contains("<dt>method<dd>flow<", "<dt>graph<dd>ring<", "<dt>structure<dd>RRR<")
        .contains(
            "<dt>agents<dd>4<",
            "A 4 × 2, X 2 × 4, B 4 × 2, F 4 × 2".replaceAll("(?<!,) ", "\u00a0"));
  }

  @Test
  void aRefusedRunIsCountedAndHasARow() {
    assertThat(page("--method flow,qr --loss 0.1 --ticks 8"))
        .contains("<h1>1 of 2 runs ran the 8 ticks asked for, 1 gave no result</h1>")
        .contains("<tr><th>qr<td><span class=\"failed\">refused");
  }
}
