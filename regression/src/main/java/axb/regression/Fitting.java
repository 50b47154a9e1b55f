package axb.regression;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Progress;
import axb.algorithms.Traffic;
import axb.io.Notes;
import axb.io.Policy;
import axb.regression.internal.fit.AgreedSites;
import axb.regression.internal.fit.FitProgram;
import axb.regression.internal.fit.FitRequest;
import axb.regression.internal.fit.HeldSite;
import axb.regression.internal.fit.HeldSites;
import axb.runtime.ClusterNode;
import axb.runtime.Listener;
import axb.runtime.Solver;
import axb.runtime.Solving;
import axb.runtime.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Study} whose files in this process have been read, and which is ready to run. Closing it
 * frees the files and the threads. A node first stays for as long as another still needs it.
 */
public final class Fitting implements AutoCloseable {
  private final HeldSites held = new HeldSites();
  private final Solver solver = new Solver();
  private final Notes notes;
  private final Optional<Policy> policy;
  private final FitProgram program;
  private final Task task;
  private @Nullable Solving solving;
  private boolean cancelled;
  private volatile SortedMap<Integer, Traffic> traffic = Collections.emptySortedMap();

  Fitting(
      FitRequest request,
      List<StudySite> sites,
      Graph graph,
      @Nullable ClusterNode node,
      Optional<Policy> policy,
      Notes notes) {
    this.notes = notes;
    this.policy = policy;
    this.program = new FitProgram(request, sites.stream().map(StudySite::name).toList(), held);
    List<Integer> hosted =
        node == null ? IntStream.rangeClosed(1, sites.size()).boxed().toList() : node.agents();
    if (hosted.get(hosted.size() - 1) > sites.size()) {
      throw new InputException("there is no site for " + node);
    }
    if (policy.isPresent()) {
      Policy rules = policy.get();
      if (node != null) {
        rules.checkPeers(node.certificates(), hosted);
      }
      rules.checkFit(request.masked());
      hosted.forEach(id -> rules.checkData(sites.get(id - 1).file()));
    }
    StudySite.requireDistinct(hosted.stream().map(id -> sites.get(id - 1)).toList());
    hosted.forEach(id -> request.requireTable(sites.get(id - 1).file()));
    try {
      for (int id : hosted) {
        StudySite site = sites.get(id - 1);
        held.add(id, HeldSite.read(request, site.name(), site.file(), site.csv(), policy, notes));
      }
      held.checkTogether(notes);
      this.task =
          node == null
              ? program.task(graph)
              : program.task(graph, policy.map(rules -> rules.audited(node)).orElse(node));
    } catch (RuntimeException | Error failure) {
      held.close();
      throw failure;
    }
  }

  /** Returns what was read at each site of this process, by its agent's number. */
  public SortedMap<Integer, Condensed> condensed() {
    SortedMap<Integer, Condensed> all = new TreeMap<>();
    held.byAgent().forEach((id, site) -> all.put(id, new Condensed(site.factor(), policy)));
    return all;
  }

  /** Returns the names of the coefficients. A node has none until it has met the others. */
  public List<String> terms() {
    return program.agreed().map(agreed -> agreed.design().names()).orElse(List.of());
  }

  /** Returns the doubts about the sites' columns and levels. A node has none until then either. */
  public List<String> warnings() {
    return program.agreed().map(AgreedSites::warnings).orElse(List.of());
  }

  /**
   * Runs the agents, and waits for the model. It may be called once.
   *
   * @throws InputException if the sites do not fit together, or one has refused its input
   * @throws axb.runtime.AgentLostException if another node stays missing
   * @throws java.util.concurrent.CancellationException after {@link #cancel}
   */
  public Model run() {
    return run(solver);
  }

  /**
   * Does what {@link #run()} does on the caller's solver, and leaves that open. Many small fits
   * then share one actor system, whose start takes longer than they do.
   */
  public Model run(Solver shared) {
    Solving started = start(shared);
    try {
      traffic = started.await().trafficByAgent();
    } catch (RuntimeException failure) {
      held.stop();
      throw program.ownRefusal().map(RuntimeException.class::cast).orElse(failure);
    }
    return model(program.result());
  }

  /** Returns what each site of this process has sent, by its agent's number, after the run. */
  public SortedMap<Integer, Traffic> trafficByAgent() {
    return traffic;
  }

  private synchronized Solving start(Solver shared) {
    if (solving != null) {
      throw new IllegalStateException("the fit has been run");
    }
    Solving started = shared.start(task, new Relayed(notes));
    solving = started;
    if (cancelled) {
      cancel();
    }
    return started;
  }

  /** Stops the run soon. Any thread may call it. */
  public synchronized void cancel() {
    cancelled = true;
    if (solving != null) {
      // In the other order, the other nodes would take the broken pass for a failure of the job.
      solving.cancel();
      held.stop();
    }
  }

  private static Model model(FitProgram.Fitted fitted) {
    AgreedSites sites = fitted.sites();
    List<Model.SiteRows> rows = new ArrayList<>();
    for (int k = 0; k < sites.names().size(); k++) {
      rows.add(
          new Model.SiteRows(
              sites.names().get(k),
              sites.schemas().get(k).used(),
              sites.schemas().get(k).omitted()));
    }
    List<String> warnings = new ArrayList<>(sites.warnings());
    warnings.addAll(fitted.warnings());
    warnings.addAll(fitted.fit().warnings(sites.design().names()));
    return new Model(sites.design(), fitted.fit().inference(), rows, warnings);
  }

  @Override
  public void close() {
    // A node that restarts may need this one's rows again, until the solver has closed.
    try (held) {
      solver.close();
    }
  }

  private record Relayed(Notes notes) implements Listener {
    @Override
    public void progress(Progress progress) {}

    @Override
    public void note(String text) {
      notes.note(text);
    }

    @Override
    public void warn(String text) {
      notes.warn(text);
    }
  }
}
