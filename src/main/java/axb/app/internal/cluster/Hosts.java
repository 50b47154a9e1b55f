package axb.app.internal.cluster;

import axb.algorithms.InputException;
import axb.io.AgentEntry;
import axb.io.JobFile;
import axb.io.TlsBlock;
import axb.io.Value;
import axb.runtime.ClusterNode;
import axb.runtime.Endpoint;
import axb.runtime.SiteCertificate;
import axb.runtime.SiteKey;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The processes of a job file: their addresses, where they listen, and their keys. */
record Hosts(JobFile job, List<ClusterNode> nodes) {
  /** Looks up a host, as {@link InetAddress#getByName} does. */
  interface Resolver {
    InetAddress resolve(String host) throws UnknownHostException;
  }

  static Hosts of(Optional<JobFile> given, String command) {
    JobFile job =
        given.orElseThrow(
            () -> new InputException("JOB is missing; see axb " + command + " --help"));
    if (job.agents().isEmpty()) {
      throw new InputException(
          job.file() + ": has no list of agents with addresses; axb split writes such a job");
    }
    List<String> addresses = new ArrayList<>();
    for (AgentEntry agent : job.agents()) {
      Value address =
          agent
              .address()
              .orElseThrow(
                  () ->
                      new InputException(job.file() + ": agent " + agent.id() + " has no address"));
      addresses.add(address.as(text -> Endpoint.parse(text).dialable()).toString());
    }
    return new Hosts(job, ClusterNode.all(addresses));
  }

  ClusterNode hosting(int agent) {
    return nodes.stream().filter(node -> node.agents().contains(agent)).findFirst().orElseThrow();
  }

  List<AgentEntry> agents(ClusterNode node) {
    return node.agents().stream().map(id -> job.agents().get(id - 1)).toList();
  }

  /** Returns the node of an agent with its bind address and key, unless it may not connect. */
  ClusterNode connecting(int agent) {
    List<ClusterNode> bound =
        nodes.stream().map(node -> node.withBind(bind(node)).withInsecure(job.insecure())).toList();
    List<SiteCertificate> all = job.hasCertificates() ? job.certificates() : List.of();
    ClusterNode own = bound.get(nodes.indexOf(hosting(agent))).withNames(names(all));
    if (job.hasCertificates()) {
      ClusterNode secure =
          own.withCertificates(all).withKey(SiteKey.read(job.keyFile(all.get(agent - 1))));
      secure.check();
      return secure;
    }
    Optional<TlsBlock> tls = job.tls();
    if (tls.isPresent()) {
      ClusterNode secure = own.withKeys(tls.get().keys(), tls.get().password());
      secure.check();
      return secure;
    }
    try {
      // Every site refuses a job that exposes any of them, so that none waits for the others.
      bound.forEach(ClusterNode::check);
      return own;
    } catch (InputException exposed) {
      throw new InputException(
          "%s: %s. Run axb keys %s, or list each site's certificate from axb keys --site, or on a network that you trust add insecure = true"
              .formatted(job.file(), exposed.getMessage(), job.file()),
          exposed);
    }
  }

  /** An agent without a name goes by that of its certificate, if the job has certificates. */
  private List<String> names(List<SiteCertificate> certificates) {
    return job.agents().stream()
        .map(
            agent ->
                agent.name().isEmpty() && !certificates.isEmpty()
                    ? certificates.get(agent.id() - 1).name()
                    : agent.name())
        .toList();
  }

  /**
   * Returns a warning if this process will listen on loopback while another is elsewhere. Debian
   * and its kin give a machine's own name the address 127.0.1.1.
   */
  Optional<String> loopbackWarning(int agent, Resolver resolver) {
    ClusterNode node = hosting(agent);
    Endpoint bind = bind(node);
    Optional<InetAddress> own = loopbackOf(bind, resolver);
    if (own.isEmpty()) {
      return Optional.empty();
    }
    String where =
        bind.isNumeric() ? bind.host() : own.get().getHostAddress() + " (" + bind.host() + " here)";
    return nodes.stream()
        .filter(other -> !other.equals(node) && loopbackOf(other.address(), resolver).isEmpty())
        .findFirst()
        .map(
            other ->
                "This process listens on the loopback address %s, which %s cannot reach. In %s, give agent %s bind = \"0.0.0.0\", or this machine's address on the network."
                    .formatted(where, other, job.file(), node.agents().get(0)));
  }

  private static Optional<InetAddress> loopbackOf(Endpoint endpoint, Resolver resolver) {
    try {
      return Optional.of(resolver.resolve(endpoint.host())).filter(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  /** A bind without a port keeps that of the address. */
  private Endpoint bind(ClusterNode node) {
    Endpoint address = node.address();
    Optional<Endpoint> bind = Optional.empty();
    for (Value value : agents(node).stream().flatMap(agent -> agent.bind().stream()).toList()) {
      Endpoint own =
          value.as(
              text ->
                  Endpoint.parse(text.matches(".*:[0-9]+") ? text : text + ":" + address.port()));
      if (bind.isPresent() && !bind.get().equals(own)) {
        throw value.refusal("another agent at " + address + " binds to " + bind.get());
      }
      bind = Optional.of(own);
    }
    return bind.orElse(address);
  }
}
