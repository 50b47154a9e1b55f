package axb.app.internal.cluster;

import axb.algorithms.InputException;
import axb.app.internal.cli.Command;
import axb.app.internal.cli.CommandKeys;
import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Interrupts;
import axb.app.internal.cli.Invocation;
import axb.app.internal.cluster.Child.Exit;
import axb.app.internal.fit.FitJob;
import axb.app.internal.output.Outputs;
import axb.io.Backups;
import axb.io.JobFile;
import axb.io.Key;
import axb.io.Notes;
import axb.io.Options;
import axb.io.Plan;
import axb.io.Value;
import axb.regression.StudySite;
import axb.runtime.ClusterNode;
import axb.runtime.SiteCertificate;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/**
 * {@code axb cluster}: a rehearsal on one machine, with a {@code node} process for each address.
 */
public final class Cluster implements Command {
  private static final int MOST_PROCESSES = 64;

  /** With these a process has given its reason. The others would only wait for it. */
  private static final Set<Integer> REFUSALS =
      Set.of(ExitCode.DEFECT, ExitCode.BAD_INPUT, ExitCode.OUT_OF_RESOURCES);

  @Override
  public Usage usage() {
    return new Usage(
        "cluster",
        "JOB",
        "Start a node process for each address of a loopback job.",
        CommandKeys.ofAnyJobAnd(),
        List.of("axb cluster job/job.conf -o X.csv --summary summary.json"));
  }

  @Override
  public int run(Invocation call) throws IOException {
    Optional<JobFile> file = call.job();
    Hosts hosts = Hosts.of(file, "cluster");
    requireOneMachine(hosts);
    requireAllKeys(hosts.job());
    if (Plan.merged(call.options(), file).has(Key.FORMULA)) {
      FitJob job = FitJob.of(call.options(), hosts.job(), new LeftToTheNodes());
      StudySite.requireDistinct(job.sites());
      return run(
          call,
          hosts,
          job.options(),
          message -> {
            call.terminal().error(message);
            return ExitCode.AGENT_LOST;
          });
    }
    Plan plan = Plan.of(call.options(), file, new LeftToTheNodes());
    return run(call, hosts, plan.options(), new Outputs(plan, call.terminal())::writeLoss);
  }

  /** Runs the processes. If the leader cannot report a loss, {@code onLoss} does. */
  private static int run(
      Invocation call, Hosts hosts, Options options, ToIntFunction<String> onLoss)
      throws IOException {
    Relay relay = new Relay(call.terminal());
    List<Child> children = new CopyOnWriteArrayList<>();
    Runnable stopAll = () -> children.forEach(Child::terminate);
    Interrupts.Guard guard = call.terminal().interrupts().guard(stopAll);
    try (StateParts state = new StateParts(options.path(Key.STATE));
        Streams streams = new Streams(options)) {
      for (ClusterNode node : hosts.nodes()) {
        List<String> arguments = arguments(call, node.agents().get(0), streams);
        arguments.addAll(state.options());
        if (!children.isEmpty() && options.has(Key.ERRORS)) {
          // All nodes take part in finding the errors, but only the leader keeps them.
          arguments.add(Key.ERRORS.option() + "=" + ProcessBuilder.Redirect.DISCARD.file());
        }
        children.add(Child.start(arguments, call.folder(), children.isEmpty(), relay));
      }
      ReportParts.passOn(children);
      List<Exit> exits = await(children, stopAll);
      state.join(new Backups(call.terminal()));
      streams.passOn();
      return answer(exits, onLoss, call);
    } finally {
      stopAll.run();
      guard.close();
    }
  }

  private static void requireOneMachine(Hosts hosts) {
    for (ClusterNode node : hosts.nodes()) {
      if (!node.address().isLoopback()) {
        throw new InputException(
            "%s: %s is not a loopback address. Run axb node at each site, or rehearse with axb solve"
                .formatted(hosts.job().file(), node.address()));
      }
    }
    if (hosts.nodes().size() > MOST_PROCESSES) {
      throw new InputException(
          "%s: axb cluster starts at most %s processes, not %s; split with fewer --processes"
              .formatted(hosts.job().file(), MOST_PROCESSES, hosts.nodes().size()));
    }
  }

  private static void requireAllKeys(JobFile job) {
    for (SiteCertificate site : job.certificates()) {
      if (!Files.exists(job.keyFile(site))) {
        throw new InputException(
            "%s: is missing, and axb cluster runs every site, so it needs every key. Run axb node at each site, or rehearse with keys of your own"
                .formatted(job.keyFile(site)));
      }
    }
  }

  private static List<String> arguments(Invocation call, int agent, Streams streams) {
    List<String> arguments = new ArrayList<>(List.of("node", "--agent=" + agent));
    String job = call.argument().orElseThrow().text();
    arguments.add(job.startsWith("-") ? "./" + job : job);
    for (Key key : Key.IN_JOBS) {
      if (agent == 1 ? !streams.replaces(key) : !Child.OF_LEADER.contains(key)) {
        for (Value value : call.options().all(key)) {
          arguments.add(key.option() + "=" + value.text());
        }
      }
    }
    if (agent == 1) {
      arguments.addAll(streams.options());
    }
    return arguments;
  }

  private static List<Exit> await(List<Child> children, Runnable stopAll) {
    return children.stream()
        .map(
            child ->
                child
                    .ended()
                    .whenComplete(
                        (exit, broken) -> {
                          if (exit == null || REFUSALS.contains(exit.code())) {
                            stopAll.run();
                          }
                        }))
        .toList()
        .stream()
        .map(ended -> ended.join())
        .toList();
  }

  /** The leader's verdict counts. Failing that, a refusal says more than its consequences. */
  private static int answer(List<Exit> exits, ToIntFunction<String> onLoss, Invocation call) {
    Exit leader = exits.get(0);
    boolean hasVerdict = Set.of(ExitCode.SUCCESS, ExitCode.NOT_CONVERGED).contains(leader.code());
    Exit exit =
        hasVerdict
            ? leader
            : exits.stream()
                .filter(each -> REFUSALS.contains(each.code()))
                .findFirst()
                .or(
                    () ->
                        exits.stream()
                            .filter(each -> each.code() == ExitCode.AGENT_LOST)
                            .findFirst())
                .orElse(leader);
    if (exit.code() == ExitCode.AGENT_LOST && leader.code() != ExitCode.AGENT_LOST) {
      return onLoss.applyAsInt(exit.error());
    }
    if (!exit.error().isEmpty()) {
      call.terminal().error(exit.error());
    } else if (exit.code() != ExitCode.SUCCESS) {
      call.terminal().error("a node process ended with the code " + exit.code());
    }
    return exit.code();
  }

  /** The nodes read the same graph, and say the same of it. */
  private static final class LeftToTheNodes implements Notes {
    @Override
    public void note(String text) {}

    @Override
    public void warn(String text) {}
  }
}
