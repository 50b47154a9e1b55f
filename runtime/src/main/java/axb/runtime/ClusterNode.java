package axb.runtime;

import axb.algorithms.InputException;
import axb.algorithms.Settings;
import axb.algorithms.StandardOptions;
import axb.algorithms.internal.engine.Suitability;
import axb.algorithms.plugin.Layout;
import axb.runtime.internal.audit.AuditFile;
import axb.runtime.internal.cluster.NodeJob;
import axb.runtime.internal.cluster.Transport;
import axb.runtime.internal.cluster.WithdrawalRun;
import axb.runtime.internal.control.AgentPlacement;
import axb.runtime.internal.tls.Authority;
import axb.runtime.internal.tls.Credentials;
import axb.runtime.internal.tls.KeyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One node of a cluster: its agents, its address and the others', and how it connects. Nodes may be
 * on different machines or share a JVM. Immutable; each {@code with} method returns a changed copy.
 */
public final class ClusterNode {
  static final Duration USUAL_PATIENCE = Duration.ofMinutes(10);
  private static final Duration LONGEST = Duration.ofDays(1_000_000_000);

  private AgentPlacement placement;
  private final int process;
  private Endpoint bind;
  private @Nullable KeyFile key;
  private @Nullable AuditLog audit;

  /** Each process's, or none. */
  private List<SiteCertificate> certificates = List.of();

  private @Nullable SiteKey siteKey;
  private boolean insecure;
  private Duration patience = USUAL_PATIENCE;
  private NodeJob.Card card = NodeJob.Card.BLANK;

  private ClusterNode(AgentPlacement placement, int process) {
    this.placement = placement;
    this.process = process;
    this.bind = Endpoint.parse(placement.address(process));
  }

  /**
   * Returns the nodes of a cluster, in the order of their first agents.
   *
   * @param addresses each agent's HOST:PORT, in order; agents with one address share a node
   */
  public static List<ClusterNode> all(List<String> addresses) {
    AgentPlacement placement =
        new AgentPlacement(
            addresses.stream().map(text -> Endpoint.parse(text).dialable().toString()).toList());
    return IntStream.range(0, placement.processes())
        .mapToObj(process -> new ClusterNode(placement, process))
        .toList();
  }

  /**
   * Makes a key for each node, in its {@link #keyFile}. The keys trust each other and no others.
   * None replaces a file, and a failure leaves none behind.
   *
   * @return the keys' password
   */
  public static String writeKeys(List<ClusterNode> nodes, Path folder) throws IOException {
    for (ClusterNode node : nodes) {
      if (Files.exists(node.keyFile(folder), LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(node.keyFile(folder) + ": already exists");
      }
    }
    Files.createDirectories(folder);
    String password = Authority.password();
    Authority authority = new Authority();
    try {
      for (ClusterNode node : nodes) {
        authority.issue(node.address().bareHost(), new KeyFile(node.keyFile(folder), password));
      }
    } catch (IOException e) {
      for (ClusterNode node : nodes) {
        Files.deleteIfExists(node.keyFile(folder));
      }
      throw e;
    }
    return password;
  }

  /** Returns words such as "agents 1-3, 7", for numbers in ascending order. */
  public static String describe(List<Integer> agents) {
    return AgentPlacement.name(agents);
  }

  /** Connects with mutual TLS. The folder needs only this node's {@link #keyFile}. */
  public ClusterNode withKeys(Path folder, String password) {
    return with(copy -> copy.key = new KeyFile(keyFile(folder), password));
  }

  /**
   * Connects with mutual TLS, and trusts exactly these certificates. It also needs {@link
   * #withKey}.
   *
   * @param ofAgents the certificate of each agent's site, in order, and the same at every node
   * @throws InputException if one is for another host, or they contradict each other
   */
  public ClusterNode withCertificates(List<SiteCertificate> ofAgents) {
    if (ofAgents.size() != agentsOfCluster()) {
      throw new InputException(
          "there are %s agents, but certificates for %s"
              .formatted(agentsOfCluster(), ofAgents.size()));
    }
    return with(copy -> copy.certificates = CertificateList.byProcess(placement, ofAgents));
  }

  /** Gives it the key that belongs to its own among the {@link #certificates}. */
  public ClusterNode withKey(SiteKey value) {
    return with(copy -> copy.siteKey = value);
  }

  /**
   * Gives it the sites' names, by which it then reports a site that is silent or lost.
   *
   * @param ofAgents the name of each agent's site, in order, or "" for one that has none
   */
  public ClusterNode withNames(List<String> ofAgents) {
    if (ofAgents.size() != agentsOfCluster()) {
      throw new InputException(
          "there are %s agents, but names for %s".formatted(agentsOfCluster(), ofAgents.size()));
    }
    return with(copy -> copy.placement = placement.named(ofAgents));
  }

  /** Allows plain TCP beyond loopback, which anyone on the network can read and forge. */
  public ClusterNode withInsecure(boolean value) {
    return with(copy -> copy.insecure = value);
  }

  /** Listens somewhere other than at its address, as it must behind NAT. */
  public ClusterNode withBind(Endpoint value) {
    return with(copy -> copy.bind = value);
  }

  /** Records all that it sends before that leaves, and stops if the log cannot be written. */
  public ClusterNode withAudit(AuditLog log) {
    return with(copy -> copy.audit = log);
  }

  /** Sets how long it waits for a missing node. The default is ten minutes. */
  public ClusterNode withPatience(Duration value) {
    return with(copy -> copy.patience = bounded("the patience", value));
  }

  /**
   * Adds the application's own part to what the nodes tell each other before they compute.
   *
   * @param terms named values that must be equal at all nodes
   * @param message anything else that the others should see
   * @param check gets all nodes' messages in order, and may throw an {@link InputException}
   */
  public ClusterNode withIntroduction(
      Map<String, String> terms, byte[] message, Consumer<List<byte[]>> check) {
    return with(
        copy ->
            copy.card = new NodeJob.Card(Map.copyOf(terms), message.clone(), check, card.sizes()));
  }

  /**
   * Adds a check of all nodes' sizes, made once they have met and before they compute. It may throw
   * an {@link InputException}, whose text goes to the others.
   */
  public ClusterNode withLayoutCheck(Consumer<Layout> check) {
    NodeJob.Card checked =
        new NodeJob.Card(
            card.terms(), card.bytes(), card.check(), table -> check.accept(table.layout()));
    return with(copy -> copy.card = checked);
  }

  /** Returns the numbers of the agents that it hosts, in ascending order. */
  public List<Integer> agents() {
    return placement.agents(process);
  }

  /** Returns where the others reach it. */
  public Endpoint address() {
    return Endpoint.parse(placement.address(process));
  }

  /** Returns the certificate of each agent of the cluster, in order, or an empty list. */
  public List<SiteCertificate> certificates() {
    return IntStream.rangeClosed(1, certificates.isEmpty() ? 0 : agentsOfCluster())
        .mapToObj(agent -> certificates.get(placement.processOf(agent)))
        .toList();
  }

  /** Returns where it listens. */
  public Endpoint bind() {
    return bind;
  }

  /** Returns its key's file in a folder of keys, which is named after its first agent. */
  public Path keyFile(Path folder) {
    return folder.resolve("agent-" + agents().get(0) + ".p12");
  }

  /**
   * Checks that it may connect, and opens no port.
   *
   * @throws InputException for a key that cannot work, or plain TCP beyond loopback unless allowed
   */
  public void check() {
    if (siteKey != null || !certificates.isEmpty()) {
      checkCertificates();
    } else if (key != null) {
      key.check();
    } else if (!insecure) {
      Stream<Endpoint> addresses =
          IntStream.range(0, placement.processes())
              .mapToObj(placement::address)
              .map(Endpoint::parse);
      Optional<Endpoint> exposed =
          Stream.concat(addresses, Stream.of(bind)).filter(each -> !each.isLoopback()).findFirst();
      if (exposed.isPresent()) {
        throw new InputException(
            exposed.get() + " is not a loopback address, so the job needs TLS");
      }
    }
  }

  /**
   * Checks that its cluster can mask its sums, if the settings ask for that.
   *
   * @throws InputException if the nodes have no certificates, or fewer than three different ones,
   *     or if masks do not cover the method or the structure
   */
  public void checkMasks(Settings settings) {
    if (settings.get(StandardOptions.MASKED)) {
      MaskedSites.require(certificates(), placement.processes());
      Suitability.requireMaskable(settings);
    }
  }

  /**
   * Tells the other nodes that this one has failed before it could start, so that they do not wait
   * out their patience. They learn the kind of the cause, but not its words, which may quote data.
   * It returns once all have heard, after {@code stay}, or when {@code cancelled} says so.
   */
  public void withdraw(Throwable cause, Duration stay, BooleanSupplier cancelled) {
    if (audit != null) {
      audit.withdrawing();
    }
    WithdrawalRun.tell(
        placement, process, cause, bounded("the stay", stay), transport(), cancelled);
  }

  /** Returns words such as "agents 1-3 at host:25521". */
  @Override
  public String toString() {
    return placement.describe(process);
  }

  /** This is the only way to a transport, so no port opens without the check. */
  Transport transport() {
    check();
    return new Transport(bind, key, credentials());
  }

  @Nullable Credentials credentials() {
    return siteKey == null || certificates.isEmpty() ? null : siteKey.credentials(certificates);
  }

  private void checkCertificates() {
    if (siteKey == null || certificates.isEmpty() || key != null) {
      throw new InputException(
          this + " needs both withCertificates and withKey, and then no withKeys");
    }
    certificates.forEach(SiteCertificate::requireValid);
    SiteCertificate held = siteKey.certificate();
    SiteCertificate listed = certificates.get(process);
    if (!held.equals(listed)) {
      throw new InputException(
          "%s: is not the key of the certificate %s, which the job lists for %s. The key is that of %s, and the certificate that of %s"
              .formatted(held.source(), listed.source(), this, held, listed));
    }
  }

  /**
   * Refuses a negative duration, and cuts an endless one so that its milliseconds fit in a long.
   */
  static Duration bounded(String name, Duration value) {
    if (value.isNegative()) {
      throw new InputException(name + " cannot be negative: " + value);
    }
    return value.compareTo(LONGEST) < 0 ? value : LONGEST;
  }

  AgentPlacement placement() {
    return placement;
  }

  int agentsOfCluster() {
    return IntStream.range(0, placement.processes()).map(p -> placement.agents(p).size()).sum();
  }

  Duration patience() {
    return patience;
  }

  @Nullable AuditFile auditFile() {
    return audit == null ? null : audit.file();
  }

  NodeJob.Card card() {
    return card;
  }

  private ClusterNode with(Consumer<ClusterNode> change) {
    ClusterNode copy = new ClusterNode(placement, process);
    copy.bind = bind;
    copy.key = key;
    copy.certificates = certificates;
    copy.siteKey = siteKey;
    copy.insecure = insecure;
    copy.patience = patience;
    copy.card = card;
    copy.audit = audit;
    change.accept(copy);
    return copy;
  }
}
