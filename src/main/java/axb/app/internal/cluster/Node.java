package axb.app.internal.cluster;

import axb.algorithms.InputException;
import axb.app.internal.cli.Command;
import axb.app.internal.cli.CommandKeys;
import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Invocation;
import axb.app.internal.fit.Fit;
import axb.app.internal.fit.FitJob;
import axb.app.internal.output.ModelOutputs;
import axb.app.internal.output.Outputs;
import axb.io.JobFile;
import axb.io.Key;
import axb.io.NodeInputs;
import axb.io.Plan;
import axb.io.Policy;
import axb.io.Value;
import axb.regression.Fitting;
import axb.regression.StudySite;
import axb.runtime.AgentLostException;
import axb.runtime.ClusterNode;
import axb.runtime.Result;
import axb.runtime.Solver;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code axb node}: one site's process. It reads its own files only, and ends with the whole X. */
public final class Node implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "node",
        "JOB",
        "Run the process that hosts one site's agents.",
        CommandKeys.ofAnyJobAnd(CommandKeys.AGENT, CommandKeys.POLICY),
        List.of(
            "axb node job.conf --agent 2 -o X.csv",
            "axb node job.conf --agent 2 --checkpoint saved --patience 2h"));
  }

  @Override
  public int run(Invocation call) {
    Optional<JobFile> file = call.job().map(Child::adapt);
    Hosts hosts = Hosts.of(file, "node");
    Value agent =
        call.options()
            .get(CommandKeys.AGENT)
            .orElseThrow(() -> new InputException("--agent I is missing: which agent runs here?"));
    int id = hosts.job().agent(agent).id();
    Optional<Policy> policy = call.policy();
    ClusterNode node = hosts.connecting(id);
    if (policy.flatMap(Policy::peers).isPresent()) {
      // Not even the notice that this site declines may open a plain port to the network.
      node = node.withInsecure(false);
    }
    hosts.loopbackWarning(id, InetAddress::getByName).ifPresent(call.terminal()::warn);
    GarbageCollection.warning().ifPresent(call.terminal()::warn);
    EarlyFailure early = new EarlyFailure(hosts, node, Plan.merged(call.options(), file), policy);
    if (early.options().has(Key.REPORT) && hosts.nodes().size() > 1 && !Child.isThisProcess()) {
      call.terminal()
          .note("The report has this site's warnings and notes, and not the other sites'.");
    }
    return early.options().has(Key.FORMULA) ? fit(call, early) : solve(call, early);
  }

  private static int fit(Invocation call, EarlyFailure early) {
    Optional<Policy> policy = early.policy();
    FitJob job;
    ModelOutputs outputs;
    Fitting fitting;
    try {
      job = FitJob.of(call.options(), early.hosts().job(), policy, call.terminal());
      ClusterNode node = early.node();
      node =
          job.options().get(Key.PATIENCE).map(Value::duration).map(node::withPatience).orElse(node);
      List<StudySite> sites = job.sites();
      List<Path> own = node.agents().stream().map(id -> sites.get(id - 1).file()).toList();
      // A report starts on the hashes of these files at once.
      policy.ifPresent(rules -> own.forEach(rules::checkData));
      outputs = new ModelOutputs(job.options(), own, call.terminal());
      fitting = job.study().readAt(node, sites);
    } catch (RuntimeException | Error cause) {
      return early.report(cause, call.terminal());
    }
    try (fitting) {
      return new Fit()
          .finish(
              job,
              fitting,
              outputs,
              call.terminal(),
              own -> ReportParts.share(own, early.options(), call.terminal()));
    } catch (AgentLostException lost) {
      call.terminal().error(String.valueOf(lost.getMessage()));
      return ExitCode.AGENT_LOST;
    }
  }

  private static int solve(Invocation call, EarlyFailure early) {
    Optional<Policy> policy = early.policy();
    Plan plan;
    Outputs outputs;
    NodeInputs inputs;
    try {
      plan = Plan.of(call.options(), Optional.of(early.hosts().job()), policy, call.terminal());
      outputs = new Outputs(plan, call.terminal());
      inputs = NodeInputs.read(plan, early.node(), call.terminal());
    } catch (RuntimeException | Error cause) {
      return early.report(cause, call.terminal());
    }
    try (Solver solver = new Solver()) {
      Result result =
          call.terminal().interrupts().await(solver.start(inputs.task(), outputs.listener()));
      plan.checkResult(result, call.terminal());
      return outputs.write(
          ReportParts.share(result, plan.options(), call.terminal()), inputs.labels());
    } catch (AgentLostException lost) {
      return outputs.writeLoss(String.valueOf(lost.getMessage()));
    }
  }
}
