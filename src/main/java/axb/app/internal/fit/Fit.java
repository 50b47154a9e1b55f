package axb.app.internal.fit;

import axb.algorithms.InputException;
import axb.algorithms.Traffic;
import axb.app.internal.cli.Command;
import axb.app.internal.cli.Interrupts;
import axb.app.internal.cli.Invocation;
import axb.app.internal.cli.Terminal;
import axb.app.internal.output.ModelOutputs;
import axb.app.internal.report.NetworkSection;
import axb.app.internal.report.draw.Html;
import axb.io.JobFile;
import axb.io.Key;
import axb.io.Options;
import axb.io.Plan;
import axb.io.Value;
import axb.regression.Fitting;
import axb.regression.Model;
import axb.regression.StudySite;
import axb.runtime.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** {@code axb fit}: a formula on one table or condensed file for each site, in this JVM. */
public final class Fit implements Command {
  private static final int MOST_IN_LEGEND = 12;
  private static final Pattern AGENTS =
      Pattern.compile("(?m)(^|[{,])[ \\t]*\"?agents\"?[ \\t]*[=:]\\s*\\[\\s*[{#/]");

  private final Function<Fitting, Model> runner;

  /** Makes a command whose every run starts and ends an actor system of its own. */
  public Fit() {
    this.runner = Fitting::run;
  }

  /** Makes a command that runs on this solver, and leaves it open. */
  public Fit(Solver shared) {
    this.runner = fitting -> fitting.run(shared);
  }

  @Override
  public Usage usage() {
    return describingTables(
            new Usage(
                "fit",
                "FORMULA FILE...",
                "Fit a formula to the sites' tables or condensed files, or to a job's data.",
                FitJob.OPTIONS,
                List.of(
                    "axb fit 'bp ~ age + sex + C(agent)' north.csv south.csv --se hc3",
                    "axb fit 'bp ~ age' north.json south.json --table table.csv --model model.json",
                    "axb fit 'log(bp) ~ age * sex' job.conf --report report.html")))
        .describing(Key.TABLE, "FILE", "Write the estimates, errors, t, p and intervals as CSV.");
  }

  static Usage describingTables(Usage usage) {
    return usage
        .describing(Key.WEIGHTS, "COLUMN", "The column with each row's weight, 0 or more.")
        .describing(Key.CSV, "data:KEY=VALUE", "The tables' delimiter, decimal or comments.");
  }

  @Override
  public int run(Invocation call) {
    FitJob job = plan(call);
    List<Path> files = job.sites().stream().map(StudySite::file).toList();
    ModelOutputs outputs = new ModelOutputs(job.options(), files, call.terminal());
    try (Fitting fitting = job.study().read(job.sites())) {
      return finish(job, fitting, outputs, call.terminal(), UnaryOperator.identity());
    }
  }

  /**
   * Runs the agents, writes all that the job asks for, and returns the exit code.
   *
   * @param withOthers adds to this process's traffic what can be known of the other processes'
   */
  public int finish(
      FitJob job,
      Fitting fitting,
      ModelOutputs outputs,
      Terminal terminal,
      UnaryOperator<SortedMap<Integer, Traffic>> withOthers) {
    Interrupts.Guard guard = terminal.interrupts().guard(fitting::cancel);
    try {
      Model model = runner.apply(fitting);
      SortedMap<Integer, Traffic> traffic = withOthers.apply(fitting.trafficByAgent());
      List<String> names = job.sites().stream().map(StudySite::name).toList();
      Html network =
          job.options().has(Key.REPORT) && names.size() > 1
              ? new NetworkSection(job.graph(), names, traffic).html()
              : Html.NOTHING;
      int code = outputs.write(model, network);
      model.warnings().forEach(terminal::warn);
      return code;
    } finally {
      guard.close();
    }
  }

  private static FitJob plan(Invocation call) {
    List<Value> arguments = call.arguments();
    if (arguments.size() == 1
        && isJob(arguments.get(0))
        && !arguments.get(0).text().contains("~")) {
      return ofJob(call.options(), arguments.get(0), call.terminal());
    }
    if (arguments.size() < 2) {
      throw new InputException(
          "axb fit needs a formula and files, as in axb fit 'y ~ x' a.csv b.csv");
    }
    Options options = call.options().with(Key.FORMULA, arguments.get(0));
    List<Value> files = arguments.subList(1, arguments.size());
    Optional<Value> jobFile = files.stream().filter(Fit::isJob).findFirst();
    if (jobFile.isPresent() && files.size() > 1) {
      throw new InputException(
          jobFile.get().text() + " is a job, and cannot stand beside other files");
    }
    if (jobFile.isPresent()) {
      return ofJob(options, jobFile.get(), call.terminal());
    }
    FitJob job = FitJob.of(options, files, call.terminal());
    if (files.size() > 1 && files.size() <= MOST_IN_LEGEND) {
      call.terminal().note(job.legend());
    }
    return job;
  }

  private static FitJob ofJob(Options commandLine, Value file, Terminal terminal) {
    JobFile job = JobFile.read(file.path());
    terminal.setQuiet(Plan.merged(commandLine, Optional.of(job)).flag(Key.QUIET));
    return FitJob.of(commandLine, job, terminal);
  }

  /** A job is known by its extension, or else by its list of agents. */
  private static boolean isJob(Value argument) {
    if (argument.text().toLowerCase(Locale.ROOT).matches(".*\\.(conf|hocon)")) {
      return true;
    }
    if (!Files.isRegularFile(argument.path())) {
      return false;
    }
    try (InputStream in = Files.newInputStream(argument.path())) {
      return AGENTS.matcher(new String(in.readNBytes(1 << 16), StandardCharsets.UTF_8)).find();
    } catch (IOException unreadable) {
      // The reader of tables has the message for that.
      return false;
    }
  }
}
