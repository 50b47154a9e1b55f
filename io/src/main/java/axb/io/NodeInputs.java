package axb.io;

import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.plugin.Layout;
import axb.io.internal.input.NameExchange;
import axb.io.internal.input.Names;
import axb.runtime.Axb;
import axb.runtime.ClusterNode;
import axb.runtime.Task;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One node's share of a job: its own agents' blocks, and the names that it compares with the
 * others.
 */
public final class NodeInputs {
  private final Task task;
  private final NameExchange exchange;

  private NodeInputs(Task task, NameExchange exchange) {
    this.task = task;
    this.exchange = exchange;
  }

  /** Reads the files of this node's agents, and no others. */
  public static NodeInputs read(Plan plan, ClusterNode node, Notes notes) {
    if (Collections.max(node.agents()) > plan.agents().size()) {
      throw new InputException("the job lists no files for " + node);
    }
    plan.policy().ifPresent(policy -> policy.checkPeers(node.certificates(), node.agents()));
    NameExchange exchange = new NameExchange(plan.settings().structure(), notes::warn);
    SortedMap<Integer, Problem> blocks = new TreeMap<>();
    SortedMap<Integer, Names> names = new TreeMap<>();
    List<AgentEntry> hosted = node.agents().stream().map(id -> plan.agents().get(id - 1)).toList();
    List<NamedBlocks> sites = Inputs.sites(plan.streaming(), hosted, notes);
    for (int k = 0; k < hosted.size(); k++) {
      blocks.put(hosted.get(k).id(), sites.get(k).problem());
      names.put(hosted.get(k).id(), sites.get(k).names());
    }
    Map<String, String> terms =
        Map.of(
            "the version of axb",
            Axb.version(),
            "the B that all sites know",
            sites.get(0).commonB().orElse("not set"),
            Key.INTERCEPT.toString(),
            String.valueOf(plan.options().flag(Key.INTERCEPT)),
            Key.DROP_MISSING.toString(),
            String.valueOf(plan.options().flag(Key.DROP_MISSING)),
            Key.RANDOM.toString(),
            RandomSizes.of(plan.options()).map(RandomSizes::toString).orElse("not set"));
    ClusterNode introduced =
        plan.policy()
            .map(
                policy ->
                    policy
                        .audited(node)
                        .withLayoutCheck(layout -> screen(policy, layout, node, notes)))
            .orElse(node)
            .withPatience(plan.patience())
            .withIntroduction(
                terms,
                exchange.write(names),
                shown -> plan.checkReference(exchange.agree(shown), notes));
    return new NodeInputs(
        plan.saving(
            Task.atNode(introduced, blocks, plan.graph(), plan.settings())
                .withMethod(plan.method())
                .withTimeSpent(NamedBlocks.factoring(sites))),
        exchange);
  }

  /** An error's text now goes to every site, so the rule is named in a warning, which stays. */
  private static void screen(Policy policy, Layout layout, ClusterNode node, Notes notes) {
    try {
      new MethodRules(policy).check(layout);
    } catch (InputException breach) {
      notes.warn(String.valueOf(breach.getMessage()));
      throw new InputException("agent " + node.agents().get(0) + " declined the job", breach);
    }
  }

  /** Returns the node's task, with the planned patience and checkpoints. */
  public Task task() {
    return task;
  }

  /** Returns the names of X's rows and columns, which are known once the nodes have met. */
  public Labels labels() {
    return exchange.agreed().map(Inputs::labels).orElse(Labels.NONE);
  }
}
