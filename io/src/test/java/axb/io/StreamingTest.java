package axb.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import axb.algorithms.Problem;
import axb.io.internal.input.WithWorkspace;
import axb.runtime.Result;
import axb.runtime.Solver;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long files give qr the results of their rows, though only a few condensed ones are kept. */
class StreamingTest extends WithWorkspace {
  private static final int ROWS = 4_000;
  private static final String WHOLE = "A = \"d.csv:x,t\" / F = \"d.csv:y,z\" / agents = 3 / ";

  /** Blanks after each row make the file long, yet quick to read. */
  private void write(String name, int rows, int length, IntFunction<Object> x) {
    Random random = new Random(rows);
    String blanks = " ".repeat(length);
    StringBuilder text = new StringBuilder("x,t,w,y,z\n");
    for (int i = 0; i < rows; i++) {
      double y = 1e-2 * i + i % 7 + random.nextGaussian();
      text.append(
          "%s,%s,%s,%s,%s%s\n"
              .formatted(
                  x.apply(i), 1_700_000_000 + 1_000 * i, i % 3, y, random.nextDouble(), blanks));
    }
    workspace.put(name, text.toString().getBytes(UTF_8));
  }

  private Plan plan(String keys) {
    return Plan.read(workspace.put("job.conf", "method = qr / intercept = true / " + keys));
  }

  private List<Problem> parts(Plan plan) {
    return Inputs.read(plan, workspace).parts();
  }

  private void assertStreamsAlike(String keys, int rows) {
    Plan plan = plan(keys);
    List<Problem> condensed = parts(plan.streaming());
    assertThat(condensed.get(0).F().getNumRows()).isEqualTo(8);
    try (Solver solver = new Solver()) {
      Result whole = solver.solve(plan.task(parts(plan)));
      Result streamed = solver.solve(plan.task(condensed));
      assertThat(streamed.layout().originalRows()).isEqualTo(rows).isEqualTo(whole.layout().m());
      assertThat(streamed.answer().unique()).isEqualTo(whole.answer().unique());
      assertThat(streamed.answer().residual().orElseThrow())
          .isCloseTo(whole.answer().residual().orElseThrow(), withinPercentage(1e-7));
      assertAlike(streamed.X(), whole.X());
      whole
          .standardErrors()
          .ifPresent(errors -> assertAlike(streamed.standardErrors().orElseThrow(), errors));
    }
  }

  private static void assertAlike(DMatrixRMaj found, DMatrixRMaj expected) {
    for (int k = 0; k < expected.getNumElements(); k++) {
      assertThat(found.get(k)).isCloseTo(expected.get(k), withinPercentage(1e-6));
    }
  }

  @Test
  void theSecondsIncludeTheFactoringOfStreamedRows() {
    write("d.csv", ROWS, 2_000, i -> i % 7);
    Plan plan = plan(WHOLE).streaming();
    Inputs inputs = Inputs.read(plan, workspace);
    assertThat(inputs.factoring()).isPositive();
    try (Solver solver = new Solver()) {
      Duration day = Duration.ofDays(1);
      assertThat(solver.solve(plan.task(inputs.parts()).withTimeSpent(day)).seconds())
          .isGreaterThan((double) day.toSeconds());
    }
  }

  @Test
  void weightsAndMissingCellsCountAsInTheRows() {
    write("d.csv", ROWS, 2_000, i -> i % 100 == 0 ? "NA" : i % 7);
    assertStreamsAlike(
        WHOLE + "weights = \"d.csv:w\" / drop-missing = true / errors = true", ROWS - 40);
    assertThat(workspace.notes).anyMatch(note -> note.contains("left out 40 of 4000 rows"));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ridge = gcv",
        "ridge = gcv / weights = \"d.csv:w\"",
        "ridge = 50",
        "l1 = 3",
        "B = B.csv / structure = RCR"
      })
  void penaltiesAndBCountAsInTheRows(String keys) {
    write("d.csv", ROWS, 2_000, i -> i % 7);
    workspace.put("B.csv", "1.0,2.0");
    assertStreamsAlike(WHOLE + keys, ROWS);
  }

  @Test
  void aLongSiteJoinsAShortOne() {
    write("d.csv", ROWS, 2_000, i -> i % 7);
    write("e.csv", 500, 1, i -> i % 5);
    assertStreamsAlike(
        "errors = true / agents = [{A = \"d.csv:x,t\", F = \"d.csv:y,z\"}, {A = \"e.csv:x,t\", F = \"e.csv:y,z\"}]",
        ROWS + 500);
  }

  @Tag("slow")
  @Test
  void theRankThresholdIsThatOfAllTheRows() {
    write("d.csv", ROWS, 2_000, i -> i % 3 + (i % 2) * 1e-13);
    Plan plan = plan(WHOLE.replace("x,t", "x,w"));
    try (Solver solver = new Solver()) {
      assertThat(solver.solve(plan.task(parts(plan.streaming()))).answer().unique())
          .contains(false);
    }
  }

  @Tag("slow")
  @Test
  void shortFilesOtherMethodsAndGradedRowsAreReadWhole() {
    write("d.csv", ROWS, 1_800, i -> i % 7);
    assertThat(parts(plan(WHOLE).streaming())).noneMatch(Problem::isCondensed);
    write("d.csv", ROWS, 2_000, i -> i % 7);
    assertThat(parts(Plan.read(workspace.put("auto.conf", WHOLE + "method = auto")).streaming()))
        .noneMatch(Problem::isCondensed);
    write("d.csv", ROWS, 2_000, i -> i == 9 ? 1e12 : i % 7);
    assertThat(parts(plan(WHOLE).streaming())).noneMatch(Problem::isCondensed);
  }

  @Test
  void timestampsThatHardlyVaryAreReadWhole() {
    write("d.csv", ROWS, 2_000, i -> 1_700_000_000_000L + i % 600);
    assertThat(parts(plan(WHOLE).streaming())).noneMatch(Problem::isCondensed);
    assertThat(workspace.notes).anyMatch(note -> note.contains("digits of A's column x"));
  }

  @Tag("slow")
  @Test
  void anOffsetInFAndTimesThatNearlyCoincideAreReadWhole() {
    write("d.csv", ROWS, 2_000, i -> 1_700_000_000 + 1_000 * i + i % 4);
    assertThat(parts(plan(WHOLE).streaming())).noneMatch(Problem::isCondensed);
    write("d.csv", ROWS, 2_000, i -> 1e12 + i % 7);
    Plan plan = plan(WHOLE.replace("x,t", "w").replace("y,z", "y,x"));
    assertThat(parts(plan.streaming())).noneMatch(Problem::isCondensed);
    assertThat(workspace.notes).anyMatch(note -> note.contains("digits of F's column x"));
  }

  @Test
  void aFileThatEndsEarlyIsNamed() {
    write("d.csv", ROWS, 2_000, i -> i % 7);
    write("e.csv", 500, 1, i -> i % 5);
    assertThatThrownBy(() -> parts(plan(WHOLE.replace("d.csv:y", "e.csv:y")).streaming()))
        .hasMessageContainingAll("d.csv:x,t has 4000 rows", "e.csv:y,z has 500");
  }
}
