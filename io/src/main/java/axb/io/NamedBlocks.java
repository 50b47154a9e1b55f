package axb.io;

import axb.algorithms.Problem;
import axb.algorithms.Structure;
import axb.io.internal.format.common.Table;
import axb.io.internal.input.Disclosure;
import axb.io.internal.input.Names;
import axb.io.internal.input.NoteSink;
import axb.io.internal.input.SiteData;
import axb.io.internal.input.SiteFiles;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The matrices of a whole problem, or one agent's blocks, with the names that their files gave. */
public final class NamedBlocks {
  private final SiteData data;
  private final Equation equation;
  private final Optional<String> commonB;

  NamedBlocks(SiteData data, Equation equation) {
    this(data, equation, Optional.empty());
  }

  private NamedBlocks(SiteData data, Equation equation, Optional<String> commonB) {
    this.commonB = commonB;
    this.data = data;
    this.equation = equation;
  }

  /** Reads the blocks of so many agents. */
  static NamedBlocks read(SiteFiles files, Plan plan, int agents, Notes notes) {
    NoteSink sink = new NoteSink(notes::note, notes::warn);
    int condensing = plan.condenses() ? agents : 0;
    Structure structure = plan.settings().structure();
    SiteData data =
        plan.policy()
            .map(policy -> new BlockLimits(policy, structure, files).read(condensing, sink))
            .orElseGet(() -> SiteData.read(files, condensing, sink));
    return new NamedBlocks(data, plan.equation());
  }

  /** Returns the problem, or the agent's part of it, that the plan's equation makes of them. */
  public Problem problem() {
    return equation.of(given());
  }

  /** Returns the names in the file of one of {@link Key#MATRICES}. */
  public Labels labels(Key matrix) {
    Table table = data.tables().get(matrix.toString());
    return table == null ? Labels.NONE : new Labels(table.rows(), table.columns());
  }

  /** Says what the other sites learn beside X from the agent that holds these blocks. */
  public List<String> reveals(Structure structure) {
    return Disclosure.of(structure, problem(), names());
  }

  /** Returns that part of {@link #reveals} which is names and ids, and which no mask hides. */
  public List<String> shownNames(Structure structure) {
    return Disclosure.ofNames(structure, names());
  }

  /** Takes the B that was read for the one that all sites know, which only its holder keeps. */
  NamedBlocks withCommonB(boolean holder) {
    String description = CommonB.describe(Objects.requireNonNull(given().B(0)));
    return new NamedBlocks(holder ? data : data.withoutB(), equation, Optional.of(description));
  }

  /** Describes the B that all sites know, if it was read with these blocks. */
  public Optional<String> commonB() {
    return commonB;
  }

  /** Returns the matrices as they were read, whatever the equation. */
  Problem given() {
    return data.blocks();
  }

  /** Returns the time that went into factoring rows while these were read. */
  static Duration factoring(List<NamedBlocks> sites) {
    return sites.stream()
        .flatMap(site -> Stream.ofNullable(site.data.condensed()))
        .map(count -> count.factoring())
        .reduce(Duration.ZERO, Duration::plus);
  }

  /** Estimates the heap that it takes to read these. */
  static double heapToRead(List<NamedBlocks> sites) {
    return sites.stream().mapToDouble(site -> site.data.heapToRead()).sum();
  }

  Names names() {
    return data.names();
  }
}
