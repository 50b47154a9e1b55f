package axb.app.internal.command;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Option;
import axb.algorithms.Penalty;
import axb.algorithms.Problem;
import axb.algorithms.plugin.Layout;
import axb.app.internal.cli.Command;
import axb.app.internal.cli.CommandKeys;
import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Figures;
import axb.app.internal.cli.Invocation;
import axb.app.internal.cli.Terminal;
import axb.app.internal.cluster.ConnectionCheck;
import axb.app.internal.output.Destinations;
import axb.io.AgentEntry;
import axb.io.Inputs;
import axb.io.JobFile;
import axb.io.Key;
import axb.io.Labels;
import axb.io.MatrixFiles;
import axb.io.NamedBlocks;
import axb.io.Plan;
import axb.io.Policy;
import axb.io.Value;
import axb.runtime.Memory;
import axb.runtime.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;

/** {@code axb check}: says what a run would read and need. */
public final class Check implements Command {
  private static final int MOST_AGENTS = 40;
  private static final int MOST_NAMES = 12;

  @Override
  public Usage usage() {
    return new Usage(
        "check",
        "JOB",
        "Read the files, say what was understood, and solve nothing.",
        CommandKeys.ofAnyJobAnd(CommandKeys.AGENT, CommandKeys.POLICY),
        List.of("axb check -A A.csv -F F.csv --agents 8", "axb check job.conf --agent 2"));
  }

  @Override
  public int run(Invocation call) throws IOException {
    Optional<JobFile> job = call.job();
    return Plan.merged(call.options(), job).has(Key.FORMULA)
        ? FitCheck.run(
            call, job.orElseThrow(() -> new InputException("JOB is missing; see axb check --help")))
        : run(
            call,
            Plan.of(call.options(), job, call.policy().map(Policy::forDryRun), call.terminal()));
  }

  private static int run(Invocation call, Plan plan) throws IOException {
    Destinations.check(plan);
    List<String> lines = new ArrayList<>();
    lines.add(line("problem", problem(plan)));
    lines.add(line("penalty", penalty(plan.settings().penalty())));
    lines.add(line("method", plan.method().name() + " in " + plan.settings().structure()));
    for (Option<?> parameter : plan.method().parameters()) {
      String value =
          plan.settings().text(parameter).map(text -> " = " + text).orElse(" is not set");
      lines.add(line("param", parameter + value + "  (" + parameter.help() + ")"));
    }
    lines.add(graph(plan.graph()));
    Optional<Value> agent = call.options().get(CommandKeys.AGENT);
    List<String> page = new ArrayList<>();
    double bytes;
    if (agent.isPresent()) {
      List<AgentEntry> hosted = plan.hostedWith(agent.get());
      plan.policy()
          .ifPresent(policy -> ConnectionCheck.peers(policy, plan.job().orElseThrow(), hosted));
      ConnectionCheck.masks(plan.job().orElseThrow(), hosted.get(0), plan.settings());
      plan.matrixFiles(hosted).stream()
          .distinct()
          .forEach(file -> lines.add(line("reads", oneLine(file.toString()))));
      List<NamedBlocks> sites = Inputs.sites(plan.streaming(), hosted, call.terminal());
      bytes = oneProcess(plan, hosted, sites, lines);
      Receivers receivers = new Receivers(plan.job().orElseThrow(), hosted);
      Outgoing outgoing = Outgoing.ofSolve(plan, sites);
      page.addAll(new SitePage(receivers, plan.graph(), outgoing, plan.policy()).lines());
    } else {
      bytes = everyAgent(plan, call.terminal(), lines);
    }
    Destinations.describe(plan).forEach(output -> lines.add(line("writes", oneLine(output))));
    lines.addAll(page);
    call.terminal().out().append(Terminal.printable(String.join("\n", lines))).append('\n').flush();
    Memory.require(bytes);
    if (agent.isPresent()) {
      AgentEntry first = plan.hostedWith(agent.get()).get(0);
      ConnectionCheck.run(plan.job().orElseThrow(), first, call.terminal());
    }
    return ExitCode.SUCCESS;
  }

  static String graph(Graph graph) {
    return line(
        "graph",
        "%s, %s, spanning tree of depth %s from agent %s"
            .formatted(
                Figures.count(graph.size(), "agent"),
                Figures.links(graph),
                graph.depth(),
                graph.root()));
  }

  private static String problem(Plan plan) {
    boolean weighted =
        plan.options().has(Key.WEIGHTS)
            || plan.agents().stream().anyMatch(agent -> agent.files().has(Key.WEIGHTS));
    return plan.formula()
        + (weighted ? ", with weighted rows" : "")
        + (plan.options().flag(Key.MASK_MISSING) ? ", without F's missing cells" : "");
  }

  private static String penalty(Penalty penalty) {
    List<String> parts = new ArrayList<>();
    if (penalty.choosesRidge()) {
      parts.add("ridge by generalised cross-validation");
    }
    BiConsumer<String, Double> add =
        (name, value) -> parts.add(name + " " + MatrixFiles.cell(value));
    if (penalty.ridge() > 0) {
      add.accept("ridge", penalty.ridge());
    }
    if (penalty.l1() > 0) {
      add.accept("l1", penalty.l1());
    }
    if (Double.isFinite(penalty.lower())) {
      add.accept("lower bound", penalty.lower());
    }
    if (Double.isFinite(penalty.upper())) {
      add.accept("upper bound", penalty.upper());
    }
    return parts.isEmpty()
        ? "none"
        : String.join(", ", parts) + (penalty.freeRows() > 0 ? "; the intercept is free" : "");
  }

  private static double everyAgent(Plan plan, Terminal terminal, List<String> lines) {
    Inputs inputs = Inputs.read(plan.streaming(), terminal);
    Layout size = inputs.layout();
    Labels labels = inputs.labels();
    lines.add(line("A", size.originalRows() + "x" + size.r()));
    lines.add(line("B", size.p() + "x" + size.q() + (size.identityB() ? ", the identity" : "")));
    lines.add(line("F", size.originalRows() + "x" + size.q()));
    lines.add(
        line(
            "X",
            size.r()
                + "x"
                + size.p()
                + names("rows", labels.rows())
                + names("columns", labels.columns())));
    for (int id = 1; id <= Math.min(size.agents(), MOST_AGENTS); id++) {
      lines.add(agent(plan, id, inputs.parts().get(id - 1)));
    }
    if (size.agents() > MOST_AGENTS) {
      lines.add(line("...", Figures.count(size.agents() - MOST_AGENTS, "more agent")));
    }
    Task task = plan.task(inputs.parts());
    // The matrices have been read by now, so that took no more than there is.
    double reading = Math.min(inputs.heapToRead(), Memory.heap());
    double bytes = Math.max(reading, plan.saving(task).heapBytes());
    // A job that is too large is refused only once its figures are shown.
    if (bytes <= Memory.heap()) {
      task.check();
    }
    lines.add(
        line(
            "memory",
            "about " + Memory.text(bytes) + ", of a heap of " + Memory.text(Memory.heap())));
    task.notes().forEach(note -> lines.add(line("note", note)));
    return bytes;
  }

  /** A site has only its own files, so the sizes of the whole problem stay unknown. */
  private static double oneProcess(
      Plan plan, List<AgentEntry> hosted, List<NamedBlocks> sites, List<String> lines) {
    double bytes = 0;
    for (int k = 0; k < hosted.size(); k++) {
      AgentEntry entry = hosted.get(k);
      NamedBlocks site = sites.get(k);
      Problem own = site.problem();
      site.commonB().ifPresent(B -> lines.add(line("B", B + ", which all sites know")));
      lines.add(
          agent(plan, entry.id(), own)
              + names("columns of A", site.labels(Key.A).columns())
              + names("columns of F", site.labels(Key.F).columns()));
      bytes += Memory.of(own);
    }
    lines.add(
        line(
            "memory",
            Memory.text(bytes) + " for the blocks; the rest depends on the other sites' sizes"));
    return bytes;
  }

  private static String agent(Plan plan, int id, Problem own) {
    return line(
        "agent " + id,
        plan.blocksByKey(own).entrySet().stream()
                .map(block -> shape(block.getKey(), block.getValue(), own))
                .collect(Collectors.joining())
            + (plan.graph().size() == 1
                ? "no neighbours"
                : "neighbours " + list(plan.graph().neighbours(id))));
  }

  private static String shape(String name, DMatrix block, Problem own) {
    if (own.isCondensed() && !name.equals("B")) {
      return name + " " + own.originalRows() + "x" + block.getNumCols() + " (condensed), ";
    }
    String stored =
        block instanceof DMatrixSparseCSC sparse
            ? " (sparse, " + Figures.count(sparse.nz_length) + " stored)"
            : "";
    return name + " " + block.getNumRows() + "x" + block.getNumCols() + stored + ", ";
  }

  private static String names(String what, List<String> names) {
    return names.isEmpty() ? "" : "\n" + line("", what + ": " + oneLine(list(names)));
  }

  static String list(List<?> items) {
    return items.stream().limit(MOST_NAMES).map(Object::toString).collect(Collectors.joining(", "))
        + (items.size() > MOST_NAMES ? ", ..." : "");
  }

  /** The job's author must not be able to add lines to a site's page. */
  static String oneLine(String text) {
    return text.replaceAll("\\R", " ");
  }

  static String line(String name, String value) {
    return "%-9s %s".formatted(name, value);
  }
}
