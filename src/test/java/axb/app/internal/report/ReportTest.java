package axb.app.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.Progress;
import axb.app.internal.cli.Messages;
import axb.app.internal.cli.Terminal;
import axb.app.internal.output.Outputs;
import axb.app.testing.Shell;
import axb.io.Inputs;
import axb.io.Key;
import axb.io.Options;
import axb.io.Plan;
import axb.io.Value;
import axb.runtime.Axb;
import axb.runtime.Listener;
import axb.runtime.Solver;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final String PAPER = "solve -A A.csv -B B.csv -F F.csv ";
  private static final int TWO_MEGABYTES = 2_000_000;

  @TempDir Path folder;
  private Shell shell;
  private final Terminal terminal =
      new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);

  @BeforeEach
  void writeInputs() {
    shell = new Shell(folder).withPaper();
  }

  private String report(String command, int exitCode) {
    Shell.Run run = shell.axb(command + " --report r.html");
    assertThat(run.code()).as(run.err()).isEqualTo(exitCode);
    return page();
  }

  /** Returns the page, in which no figure is undefined outside the pictures' bytes. */
  private String page() {
    String page = shell.read("r.html");
    assertThat(page.replaceAll("base64,[^\"]*", "")).doesNotContain("NaN", "Infinity", "null");
    assertThat(page.getBytes(UTF_8).length).isLessThan(TWO_MEGABYTES);
    return page;
  }

  private static List<String> captions(String page) {
    return Pattern.compile("<figcaption>(.*?)<")
        .matcher(page)
        .results()
        .map(m -> m.group(1))
        .toList();
  }

  @Test
  void showsTheVerdictThePapersFiguresTheNetworkAndTheInputs() {
    String page = report(PAPER + "--no-scaling", 0);
    assertThat(captions(page))
        .containsExactly(
            "Optimality: the gradient&#39;s size, zero at a solution",
            "Entries of X",
            "Residual ‖AXB − F‖",
            "Entries of Y at agent 1",
            "Entries of Z at agent 1",
            "Entries of Λ¹ at agent 1",
            "Entries of Λ² at agent 1");
    assertThat(page)
        .contains("<h1>Solved", "one of many", "2.275961", "fitted rate", "falls tenfold every")
        .contains(">-0.274300<", ">-0.104144<", "4 agents and 4 edges", Axb.version())
        .contains("53932ea71461a44b65053a9a55432440af938240bce89606d543cf1e8af9cfdb")
        .containsPattern(
            "<tr><th>4\\h*<td>1\\h×\\h2<td>1\\h×\\h2<td>1\\h×\\h2<td>[0-9,]+<td>[0-9.]+ .B")
        .doesNotContain("<script", "http:", "https:");
  }

  @Test
  void copiesOfXGetAChartOfTheirDisagreement() {
    assertThat(captions(report(PAPER + "--structure RCC --ticks 200", 0)))
        .contains("Disagreement between the agents&#39; copies of X");
    assertThat(page()).contains("<h1>Stopped after 200 ticks, as asked");
  }

  @Test
  void aDirectMethodHasRanksAndNoCurves() {
    String page = report(PAPER + "--method qr", 0);
    assertThat(page).contains("<h1>Solved", "<dt>rank of B<dd>2", "<h2>X</h2>");
    assertThat(captions(page)).isEmpty();
  }

  @Test
  void lsqrIsDrawnAgainstItsIterations() {
    assertThat(report(PAPER + "--method lsqr", 0))
        .contains("optimality against tick", "own estimates", "starts afresh");
  }

  @Test
  void aDivergedRunShowsItsCourseAndNoX() {
    assertThat(report(PAPER + "--step 0.1 --ticks 50", 3))
        .contains("<h1>Not solved: the run diverged", "<kbd>--step</kbd>", "Entries of X")
        .doesNotContain("<h2>X</h2>", "fitted rate");
  }

  @Test
  void aRunThatGaveUpShowsItsXUnderAWarning() {
    assertThat(report(PAPER + "--max-ticks 100", 3))
        .contains("<h1>Not solved: do not rely on this X", "<kbd>--method</kbd> qr", "<h2>X</h2>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0;0;0;0", "1e160;3e160;2e160;0", "1e-160;3e-160;2e-160;0"})
  void zeroHugeAndTinyDataAreDrawn(String column) {
    shell.write("F.csv", column.replace(';', '\n') + "\n");
    assertThat(report("solve -A A.csv -F F.csv --agents 1 --ticks 64", 0)).contains("<h2>X</h2>");
  }

  @Test
  void notesOfProgressStayOffThePageAndALongListSaysWhatItLacks() {
    List<String> notes = new ArrayList<>(List.of("A.csv: read 64 of 640 MB", "read 9 MB again"));
    IntStream.range(0, 100).forEach(k -> notes.add("remark " + k + "."));
    assertThat(MessageList.notes(new Messages(List.of("remark 0."), notes)).toString())
        .contains("remark 1.", "83 more notes", "remark 68.", "the next 23 notes", "remark 92.")
        .doesNotContain("MB", "remark 0.", "remark 69.", "remark 91.");
  }

  @Test
  void aFileWhoseNameReadsLikeProgressKeepsItsNotes() {
    String note = "Waiting for surgery.csv: skipped 2 comment lines";
    List<String> notes = List.of(note, "Heard from site north.", "Waiting for agents 1-3 at h:1.");
    assertThat(MessageList.notes(new Messages(List.of(), notes)).toString())
        .contains(note)
        .containsOnlyOnce("Note: ");
  }

  @Test
  void theHashesShowNoFolderThatAllFilesShare() {
    shell.write("north/A.csv", shell.read("A.csv"));
    assertThat(report("solve -A north/A.csv -F F.csv --method qr", 0))
        .contains("SHA-256 of north/A.csv<", "SHA-256 of F.csv<");
  }

  @Test
  void aModelsTablesTellLongNamesApart() {
    String name = "x".repeat(100) + "%s" + "y".repeat(100);
    String table = "y,%s,%s\n1,1,3\n2,2,1\n2,3,4\n5,4,1\n4,5,6\n".formatted(name, name);
    shell
        .write("a.csv", table.formatted("age", "dose"))
        .write("b.csv", table.formatted("age", "dose") + "7,1,1\n")
        .write(
            "job.conf",
            "formula = \"y ~ .\", agents = [{name = %s, data = a.csv}, {name = %s, data = b.csv}]"
                .formatted(name.formatted("north"), name.formatted("south")));
    assertThat(report("fit job.conf", 0))
        .containsPattern("<th>…x+agey")
        .containsPattern("<th>…x+dosey")
        .containsPattern("<th>…x+northy")
        .containsPattern("<th>2\\h…x+southy");
  }

  @Test
  void namesStayText() {
    shell.write("A.csv", "<script>alert(1)</script>,=1+1\n1,1\n1,2\n1,3\n");
    shell.write("<b>.csv", "{}&lt;\n1\n2\n2\n");
    assertThat(report("solve -A A.csv -F <b>.csv --ticks 64 --trace t.csv", 0))
        .contains("<th>&lt;script&gt;alert(1)&lt;/script&gt;<td>", "<th>=1+1<td>", "<th>{}&amp;lt;")
        .contains("X[=1+1, {}&amp;lt;]", "SHA-256 of ", "&lt;b&gt;.csv")
        .doesNotContain("<script", "<b>");
    assertThat(shell.read("t.csv")).doesNotContain("=1+1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--structure CCR --ticks 300", "--method lsqr", "--method qr"})
  void watchingChangesNoBit(String options) {
    String alone = shell.axb(PAPER + options + " -q").succeeds().out();
    assertThat(shell.axb(PAPER + options + " --report r.html --trace t.csv").succeeds().out())
        .isEqualTo(alone);
  }

  @Test
  void aGermanLocaleChangesNothingButTheSeconds() {
    shell.write("F.csv", noise(4, 12));
    String command = "solve -A A.csv -F F.csv --graph star --ticks 1200 --trace t.csv";
    String english = report(command, 0) + shell.read("t.csv");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      String seconds = "Took<dd>[0-9.]+ s";
      assertThat((report(command, 0) + shell.read("t.csv")).replaceFirst(seconds, ""))
          .isEqualTo(english.replaceFirst(seconds, ""));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aLargeXOnALargeNetworkIsAHeatMapAndAChartOfTraffic() {
    shell.write("A.csv", noise(1, 500)).write("F.csv", noise(1, 500));
    assertThat(report("solve -A A.csv -F F.csv --method qr", 0))
        .contains("500 × 500 entries", "data:image/png", "The first rows and columns as numbers");
    shell.write("A.csv", noise(3_000, 2)).write("F.csv", noise(3_000, 1));
    assertThat(report("solve -A A.csv -F F.csv --method qr --agents 3000 --graph grid", 0))
        .contains("3,000 agents", "Sent by each agent", "too large to draw");
  }

  private static String noise(int rows, int columns) {
    Random random = new Random(rows + columns);
    return IntStream.range(0, rows)
        .mapToObj(
            i ->
                random
                    .ints(columns, -999, 999)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  @Test
  void theLongestRunStaysSmallAndALossKeepsItsCurves() {
    assertThat(afterTheLongestRun(plan()).writeLoss("agent 3 is missing")).isEqualTo(4);
    assertThat(page()).contains("<h1>Not solved: a process is missing", "Agent 3 is missing");
    assertThat(captions(page())).hasSize(51);
  }

  /** The first X has the largest link and a map, and the second the most names in its tables. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"120,120", "357,7"})
  void theLongestRunStaysSmallBesideALargeXWithLongNames(int rows, int columns) {
    shell.write("A.csv", longNames(rows) + noise(4, rows));
    shell.write("F.csv", longNames(columns) + noise(4, columns));
    Plan plan = plan();
    Outputs outputs = afterTheLongestRun(plan);
    Inputs inputs = Inputs.read(plan, terminal);
    try (Solver solver = new Solver()) {
      outputs.write(
          solver.start(plan.task(inputs.parts()), progress -> {}).await(), inputs.labels());
    }
    assertThat(page()).contains("Download X", "more warnings", "more notes");
  }

  private static String longNames(int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> "pressure_".repeat(10) + k + "_systolic".repeat(10))
        .collect(Collectors.joining(",", "", "\n"));
  }

  private Plan plan() {
    Options options = Options.NONE.with(Key.REPORT, new Value("r.html", folder, "--report"));
    for (Key key : List.of(Key.A, Key.F)) {
      options = options.with(key, new Value(key + ".csv", folder, key.option()));
    }
    options = options.with(Key.METHOD, new Value("qr", folder, "--method"));
    return Plan.of(options, Optional.empty(), terminal);
  }

  /** Every sample is noise and a chart of its own, which is the most that a method can ask. */
  private Outputs afterTheLongestRun(Plan plan) {
    Outputs outputs = new Outputs(plan, terminal);
    IntStream.range(0, 100).forEach(k -> terminal.warn(k + "é".repeat(1_200)));
    Listener listener = outputs.listener();
    Random random = new Random(1);
    Map<String, Double> samples = new LinkedHashMap<>();
    IntStream.range(0, 60).forEach(k -> samples.put("V" + k + "[1,1]", 0.0));
    for (long tick = 0; tick <= 10_000_000; tick += 256) {
      samples.replaceAll((name, old) -> random.nextDouble());
      double noise = random.nextDouble();
      listener.progress(
          new Progress(tick, (double) tick / 8, tick, noise, noise, noise, 0, samples));
      listener.note(tick + "<".repeat(600));
    }
    return outputs;
  }
}
