package axb.io;

import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.Structure;
import axb.algorithms.plugin.Layout;
import axb.io.internal.input.CsvSettings;
import axb.io.internal.input.MatrixSource;
import axb.io.internal.input.Names;
import axb.io.internal.input.SiteData;
import axb.io.internal.input.SiteFiles;
import axb.runtime.Memory;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Every agent's blocks, read from whole matrices or from a job's list, and known to fit together.
 */
public final class Inputs {

  private final List<Problem> parts;
  private final Layout layout;
  private final Labels labels;
  private final Duration factoring;
  private final double heapOfFiles;

  private Inputs(List<Problem> parts, Layout layout, Labels labels, List<NamedBlocks> sources) {
    this.factoring = NamedBlocks.factoring(sources);
    this.heapOfFiles = NamedBlocks.heapToRead(sources);
    this.parts = parts;
    this.layout = layout;
    this.labels = labels;
  }

  /** Returns each agent's part of the problem, in the order of the agents. */
  public List<Problem> parts() {
    return parts;
  }

  /** Returns the sizes of the problem and of all blocks. */
  public Layout layout() {
    return layout;
  }

  /** Returns the names of X's rows and columns. */
  public Labels labels() {
    return labels;
  }

  /** Returns the time that went into factoring streamed rows; see {@link Plan#streaming}. */
  public Duration factoring() {
    return factoring;
  }

  /** Returns about how many bytes of heap it takes to read and split the matrices. */
  public double heapToRead() {
    return Math.max(Memory.toRead(parts), heapOfFiles);
  }

  /** Reads all the matrices that a plan names, or refuses them with an {@link InputException}. */
  public static Inputs read(Plan plan, Notes notes) {
    if (plan.agents().isEmpty() || plan.options().has(Key.RANDOM)) {
      return split(plan, whole(plan, notes));
    }
    SortedMap<Integer, Names> names = new TreeMap<>();
    List<NamedBlocks> sites = sites(plan, plan.agents(), notes);
    sites.forEach(site -> names.put(names.size() + 1, site.names()));
    List<Problem> parts = sites.stream().map(NamedBlocks::problem).toList();
    Structure structure = plan.settings().structure();
    Layout layout = layout(plan, parts);
    new RepeatedBlocks(structure, plan.agents(), notes)
        .ofBlocks(sites.stream().map(site -> site.given().matrices()).toList());
    Names agreed = Names.agree(structure, names, notes::warn);
    plan.checkReference(agreed, notes);
    return new Inputs(parts, layout, labels(agreed).fitting(layout.r(), layout.p()), sites);
  }

  private static Layout layout(Plan plan, List<Problem> parts) {
    try {
      return plan.task(parts).layout();
    } catch (InputException misfit) {
      throw new InputException(misfit.getMessage() + plan.equation().asTerms(), misfit);
    }
  }

  /** Reads the whole matrices, or draws them from the plan's seed. */
  public static NamedBlocks whole(Plan plan, Notes notes) {
    Options options = plan.options();
    Optional<RandomSizes> random = RandomSizes.of(options);
    if (random.isPresent()) {
      SiteData drawn = random.get().draw(plan.settings().seed(), options.flag(Key.INTERCEPT));
      return new NamedBlocks(drawn, plan.equation());
    }
    for (Key key : List.of(Key.A, Key.F)) {
      if (!options.has(key)) {
        throw new InputException(
            plan.job().isPresent()
                ? plan.job().get().file() + ": has neither a list of agents nor the key " + key
                : key.option() + " FILE is missing; give -A and -F, --random, or a job file");
      }
    }
    SiteFiles files = files(options, options, options.flag(Key.INTERCEPT));
    NamedBlocks whole =
        new HeapEstimate(plan)
            .reading(List.of(), () -> NamedBlocks.read(files, plan, plan.graph().size(), notes));
    plan.checkReference(whole.names(), notes);
    return whole;
  }

  /** Hands out whole matrices among the plan's agents. */
  public static Inputs split(Plan plan, NamedBlocks whole) {
    return new HeapEstimate(plan).splitting(whole.given(), () -> handOut(plan, whole));
  }

  private static Inputs handOut(Plan plan, NamedBlocks whole) {

    Structure structure = plan.settings().structure();
    try {
      List<Problem> parts = whole.problem().split(structure, plan.graph().size());
      Layout layout = plan.task(parts).layout();
      return new Inputs(
          parts, layout, labels(whole.names()).fitting(layout.r(), layout.p()), List.of(whole));
    } catch (InputException misfit) {
      List<String> files =
          Stream.concat(Key.MATRICES.stream(), Stream.of(Key.RANDOM))
              .flatMap(key -> plan.options().get(key).map(v -> key + " = " + v.text()).stream())
              .toList();
      throw new InputException(misfit.getMessage() + " (" + String.join(", ", files) + ")", misfit);
    }
  }

  /** Reads some listed agents' files, and no others. */
  public static List<NamedBlocks> sites(Plan plan, List<AgentEntry> agents, Notes notes) {
    if (plan.options().has(Key.RANDOM)) {
      return drawnBlocks(plan, agents, notes);
    }
    plan.policy()
        .map(InputRules::new)
        .ifPresent(rules -> agents.forEach(agent -> rules.checkMatrices(agent.files())));
    return new HeapEstimate(plan)
        .reading(
            agents,
            () ->
                agents.stream()
                    .map(agent -> ownFiles(plan, agent, agent.equals(agents.get(0)), notes))
                    .toList());
  }

  /** Every site draws the same whole matrices, and keeps its own blocks of them. */
  private static List<NamedBlocks> drawnBlocks(Plan plan, List<AgentEntry> agents, Notes notes) {
    List<Problem> parts =
        whole(plan, notes).given().split(plan.settings().structure(), plan.graph().size());
    return agents.stream()
        .map(agent -> SiteData.of(parts.get(agent.id() - 1), false))
        .map(own -> new NamedBlocks(own, plan.equation()))
        .toList();
  }

  /** The first agent of a process also reads the B that all sites know. */
  private static NamedBlocks ownFiles(Plan plan, AgentEntry agent, boolean first, Notes notes) {
    Options options = plan.options();
    Structure structure = plan.settings().structure();
    for (Key key : Key.MATRICES) {
      if (options.has(key) && key != Key.B) {
        throw options.get(key).orElseThrow().refusal("the job lists each agent's own files");
      }
    }
    if (options.flag(Key.DROP_MISSING) && !(structure.rowsOfA() && structure.rowsOfF())) {
      throw options
          .get(Key.DROP_MISSING)
          .orElseThrow()
          .refusal("in a job it needs A and F split by rows, as in RRR or RCR, not " + structure);
    }
    // Where A is split by columns, the one column of ones goes before the first block.
    boolean holdsFirstColumn = structure.rowsOfA() || agent.id() == firstWithA(plan);
    boolean intercept = options.flag(Key.INTERCEPT) && holdsFirstColumn && agent.files().has(Key.A);
    Optional<Value> common = options.get(Key.B).filter(B -> first);
    common.ifPresent(B -> CommonB.check(B, plan));
    Options own = common.map(B -> agent.files().with(Key.B, B)).orElse(agent.files());
    NamedBlocks blocks = NamedBlocks.read(files(options, own, intercept), plan, 1, notes);
    return common.isPresent() ? blocks.withCommonB(agent.id() == CommonB.HOLDER) : blocks;
  }

  /** Returns whether the matrix with this key is split by rows. */
  static boolean byRows(Structure structure, String matrix) {
    return switch (matrix.charAt(0)) {
      case 'A' -> structure.rowsOfA();
      case 'B' -> structure.rowsOfB();
      case 'F' -> structure.rowsOfF();
      default -> true;
    };
  }

  private static int firstWithA(Plan plan) {
    return plan.agents().stream()
        .filter(agent -> agent.files().has(Key.A))
        .mapToInt(AgentEntry::id)
        .findFirst()
        .orElse(0);
  }

  private static SiteFiles files(Options job, Options own, boolean intercept) {
    List<Value> csv = Stream.concat(job.all(Key.CSV).stream(), own.all(Key.CSV).stream()).toList();
    Map<String, MatrixSource> sources = new LinkedHashMap<>();
    for (Key key : Key.MATRICES) {
      own.get(key)
          .ifPresent(v -> sources.put(key.toString(), MatrixSource.parse(v.text(), v.base())));
    }
    return new SiteFiles(
        sources,
        CsvSettings.parse(csv.stream().map(Value::text).toList()),
        intercept,
        job.flag(Key.DROP_MISSING),
        job.flag(Key.MASK_MISSING));
  }

  static Labels labels(Names whole) {
    return new Labels(whole.columnsOfA(), whole.columnsOfX());
  }
}
