package axb.app.internal.output;

import axb.algorithms.Penalty;
import axb.algorithms.Status;
import axb.algorithms.Traffic;
import axb.algorithms.plugin.Answer;
import axb.app.internal.cli.Figures;
import axb.app.internal.report.ActiveSet;
import axb.app.internal.report.Attribution;
import axb.app.internal.report.Objective;
import axb.app.internal.report.draw.ShortNames;
import axb.io.Labels;
import axb.io.Plan;
import axb.runtime.Memory;
import axb.runtime.Result;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The short, readable summary on standard error. */
final class ConsoleSummary {
  private static final int MOST_ROWS = 20;
  private static final int MOST_COLUMNS = 6;
  private static final int LONGEST_NAME = 24;

  private ConsoleSummary() {}

  static String of(Plan plan, Result result, Labels labels) {
    Answer answer = result.answer();
    Traffic traffic = result.traffic();
    Attribution methods = Attribution.of(plan, answer);
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s: %s in %s on %s, %s%s"
            .formatted(
                answer.status(),
                methods.method(),
                plan.settings().structure(),
                Figures.count(plan.graph().size(), "agent"),
                answer.ticks() > 0 ? Figures.count(answer.ticks(), "tick") + ", " : "",
                Figures.duration(result.seconds())));
    methods.finisher().ifPresent(name -> lines.add(line("finisher", name + ", from the flow's X")));
    if (answer.status() != Status.DIVERGED) {
      penalty(plan, result, lines);
      lines.add(line("residual", Figures.digits(result.residual(), 10)));
      lines.add(line("optimality", accuracy(answer)));
    }
    ranks(result, lines);
    answer.step().ifPresent(h -> lines.add(line("step", step(plan, answer, h))));
    lines.add(
        line(
            "traffic",
            String.join(
                ", ",
                Figures.count(traffic.rounds(), "round"),
                Figures.count(traffic.messages(), "message"),
                Memory.text((double) traffic.bytes()))));
    lines.add(line("kernels", answer.kernels()));
    if (answer.status() != Status.DIVERGED && !labels.equals(Labels.NONE)) {
      lines.addAll(table(answer.X(), labels));
    }
    return String.join("\n", lines);
  }

  private static void penalty(Plan plan, Result result, List<String> lines) {
    Penalty used = Objective.of(plan, result).penalty();
    boolean chosen = plan.settings().penalty().choosesRidge();
    if (used.isNone() && !chosen) {
      return;
    }
    List<String> parts = new ArrayList<>();
    if (chosen || used.ridge() > 0) {
      parts.add("ridge " + Objective.number(used.ridge()) + (chosen ? " (chosen by GCV)" : ""));
    }
    if (used.l1() > 0) {
      parts.add("l1 " + Objective.number(used.l1()));
    }
    if (Double.isFinite(used.lower())) {
      parts.add("X >= " + Objective.number(used.lower()));
    }
    if (Double.isFinite(used.upper())) {
      parts.add("X <= " + Objective.number(used.upper()));
    }
    lines.add(line("penalty", String.join(", ", parts)));
    if (!used.isSmooth()) {
      lines.add(line("entries", new ActiveSet(result.X(), used).inWords()));
    }
    result
        .answer()
        .objective()
        .ifPresent(value -> lines.add(line("objective", Figures.digits(value, 10))));
  }

  private static String accuracy(Answer answer) {
    double disagreement = answer.disagreement();
    return Figures.rough(answer.optimality().orElse(Double.NaN))
        + (disagreement > 0 ? ", disagreement " + Figures.rough(disagreement) : "")
        + (answer.error().isPresent()
            ? ", error in X " + Figures.rough(answer.error().getAsDouble())
            : "");
  }

  private static String step(Plan plan, Answer answer, double h) {
    return "%s (%s, %s)"
        .formatted(
            Figures.digits(h, 4),
            plan.settings().integrator(),
            answer.scaled() ? "scaled" : "unscaled");
  }

  private static void ranks(Result result, List<String> lines) {
    Answer answer = result.answer();
    String rank = "rank %s of %s, condition %s";
    int r = result.layout().r();
    int p = result.layout().p();
    answer
        .spectrumOfA()
        .ifPresent(
            A -> lines.add(line("A", rank.formatted(A.rank(), r, Figures.rough(A.condition())))));
    answer
        .spectrumOfB()
        .filter(B -> !result.layout().identityB())
        .ifPresent(
            B -> lines.add(line("B", rank.formatted(B.rank(), p, Figures.rough(B.condition())))));
    answer.unique().ifPresent(only -> lines.add(line("X", only ? "unique" : "not unique")));
  }

  private static String line(String name, String value) {
    return "  %-12s%s".formatted(name, value);
  }

  /** Returns the top left corner of X under its names. */
  private static List<String> table(DMatrixRMaj X, Labels labels) {
    List<String> rows = names(labels.rows(), Math.min(X.numRows, MOST_ROWS), LONGEST_NAME);
    List<String> columns = names(labels.columns(), Math.min(X.numCols, MOST_COLUMNS), 13);
    int width = rows.stream().mapToInt(String::length).max().orElse(1);
    List<String> lines = new ArrayList<>(List.of(""));
    for (int i = -1; i < rows.size(); i++) {
      String head = i < 0 ? "X" : rows.get(i);
      StringBuilder line = new StringBuilder("  " + head + " ".repeat(width - head.length()));
      for (int j = 0; j < columns.size(); j++) {
        line.append(" %13s".formatted(i < 0 ? columns.get(j) : Figures.digits(X.get(i, j), 6)));
      }
      lines.add(line + (columns.size() < X.numCols ? "  ..." : ""));
    }
    lines.add(rows.size() < X.numRows ? "  ...\n" : "");
    return lines;
  }

  /** Returns the first names, shortened so that they stay distinct, or else their numbers. */
  private static List<String> names(List<String> all, int count, int longest) {
    if (all.isEmpty()) {
      return IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList();
    }
    List<String> shown = all.stream().limit(count).map(n -> n.replaceAll("\\s", " ")).toList();
    Map<String, String> shortened = ShortNames.of(new LinkedHashSet<>(shown), longest);
    return shown.stream().map(name -> shortened.getOrDefault(name, name)).toList();
  }
}
