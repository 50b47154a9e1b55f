package axb.runtime.internal.cluster;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.Settings;
import axb.algorithms.internal.engine.AgentCheckpoint;
import axb.algorithms.internal.engine.Assignment;
import axb.algorithms.internal.engine.BlockTable;
import axb.algorithms.internal.engine.MaskSeeds;
import axb.algorithms.plugin.Method;
import axb.runtime.Listener;
import axb.runtime.SiteCertificate;
import axb.runtime.internal.audit.AuditFile;
import axb.runtime.internal.checkpoint.CheckpointOrigin;
import axb.runtime.internal.control.AgentPlacement;
import axb.runtime.internal.control.Fingerprint;
import axb.runtime.internal.control.Handshake;
import axb.runtime.internal.control.NodeSpec;
import axb.runtime.internal.preflight.Preflight;
import axb.runtime.internal.tls.Credentials;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A job as one process knows it.
 *
 * @param blocks those of the agents that it hosts, and no others
 * @param credentials {@code null} unless the job lists certificates
 */
public record NodeJob(
    AgentPlacement placement,
    SortedMap<Integer, Problem> blocks,
    Graph graph,
    Settings settings,
    Method method,
    Duration patience,
    @Nullable Checkpoints checkpoints,
    @Nullable AuditFile audit,
    Card card,
    @Nullable Credentials credentials) {

  /** Where and how often to save. */
  public record Checkpoints(Path folder, Duration every) {}

  /**
   * What the application adds to the process's introduction.
   *
   * @param terms must be equal in all processes
   * @param bytes mean nothing to the runtime
   * @param check gets all processes' bytes before they compute, and may throw an InputException
   * @param sizes does the same with the sizes of all blocks
   */
  public record Card(
      Map<String, String> terms,
      byte[] bytes,
      Consumer<List<byte[]>> check,
      Consumer<BlockTable> sizes) {
    public static final Card BLANK = new Card(Map.of(), new byte[0], all -> {});

    public Card(Map<String, String> terms, byte[] bytes, Consumer<List<byte[]>> check) {
      this(terms, bytes, check, table -> {});
    }
  }

  /** Returns this process's number in the placement. */
  public int self() {
    return placement.processOf(blocks.firstKey());
  }

  public NodeSpec role(long incarnation) {
    Fingerprint terms =
        withEquation(Fingerprint.job(settings, method, graph, placement, checkpoints != null));
    for (String name : card.terms.keySet().stream().sorted().toList()) {
      terms = terms.with(name, card.terms.getOrDefault(name, ""));
    }
    for (int process = 0; credentials != null && process < placement.processes(); process++) {
      String whose = AgentPlacement.name(placement.agents(process).subList(0, 1));
      terms = terms.with("the certificate of " + whose, credentials.certificate(process));
    }
    Duration every = checkpoints == null ? null : checkpoints.every;
    byte[] sizes = BlockTable.write(blocks.values());
    byte[] told =
        ByteBuffer.allocate(sizes.length + card.bytes.length).put(sizes).put(card.bytes).array();
    return new NodeSpec(
        placement,
        self(),
        incarnation,
        Handshake.of(terms, told),
        patience,
        every,
        credentials != null);
  }

  /**
   * Reads what each process told in its {@link #role}: the sizes of its blocks, which are returned,
   * and then its card, which the application checks.
   */
  public BlockTable admit(List<byte[]> told) {
    BlockTable table = new BlockTable(settings.structure(), graph.size());
    List<byte[]> cards = new ArrayList<>();
    for (byte[] bytes : told) {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      table.read(placement.agents(cards.size()), in);
      cards.add(Arrays.copyOfRange(bytes, in.position(), bytes.length));
    }
    card.check.accept(cards);
    card.sizes.accept(table);
    return table;
  }

  /**
   * Checks the heap and tells the method's notes, which a node can do only once it has all sizes. A
   * job with no network was checked before it started.
   */
  public void inspect(BlockTable table, Listener listener) {
    if (placement.address(self()).isEmpty()) {
      return;
    }
    Preflight preflight =
        new Preflight(method, table.layout(), graph, settings, blocks, checkpoints != null);
    try {
      preflight.pass(listener::note);
    } catch (InputException e) {
      String who = AgentPlacement.name(placement.agents(self()));
      throw new InputException("in the process of " + who + ", " + e.getMessage(), e);
    }
  }

  public CheckpointOrigin origin() {
    return CheckpointOrigin.of(
        withEquation(Fingerprint.mathematics(settings, method, graph)), blocks, settings.init());
  }

  private Fingerprint withEquation(Fingerprint plain) {
    return blocks.values().stream()
        .flatMap(own -> own.equation().stream())
        .findFirst()
        .map(formula -> plain.with("the equation", formula))
        .orElse(plain);
  }

  /** Returns the hosted agents' assignments, each going on from its entry of {@code resume}. */
  public List<Assignment> assignments(
      BlockTable table, Map<Integer, AgentCheckpoint> resume, MaskSeeds seeds) {
    return blocks.entrySet().stream()
        .map(
            own ->
                new Assignment(
                    own.getKey(),
                    graph,
                    own.getValue(),
                    settings,
                    method,
                    resume.get(own.getKey()),
                    table,
                    seeds.atSites(this::siteOf)))
        .toList();
  }

  /** Agents with one certificate are one site, which goes by the first of them. */
  private int siteOf(int agent) {
    Credentials sites = credentials;
    if (sites == null) {
      return agent;
    }
    SiteCertificate own = sites.certificate(placement.processOf(agent));
    return IntStream.range(0, placement.processes())
        .filter(process -> sites.certificate(process).equals(own))
        .map(process -> placement.agents(process).get(0))
        .findFirst()
        .orElseThrow();
  }
}
