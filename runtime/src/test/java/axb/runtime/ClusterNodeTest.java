package axb.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import axb.algorithms.Graph;
import axb.algorithms.InputException;
import axb.algorithms.Problem;
import axb.algorithms.Settings;
import axb.algorithms.Structure;
import axb.algorithms.testing.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The addresses beyond loopback are only ever checked; no run starts with one of them. */
@Timeout(60)
class ClusterNodeTest {
  private static final ClusterNode LOCAL =
      ClusterNode.all(List.of("127.0.0.1:1", "LOCALHOST:2")).get(0);

  @Test
  void aSiteGoesByItsNamesUnlessOneIsMissingOrANumber() {
    List<String> hosts = List.of("1", "2", "2", "2", "2", "2", "3", "4");
    ClusterNode node = ClusterNode.all(hosts.stream().map("localhost:"::concat).toList()).get(0);
    List<String> names = List.of("north", "a", "b", "c", "d", "e", "", "0");
    assertThat(List.of(0, 1, 2, 3))
        .map(node.withNames(names).withInsecure(true).placement()::site)
        .containsExactly(
            "site north",
            "sites a, b, c, d and 1 more",
            "agent 7 at localhost:3",
            "agent 8 at localhost:4");
    assertThatThrownBy(() -> node.withNames(List.of("north"))).hasMessageContaining("names for 1");
  }

  @Test
  void agentsWithOneAddressShareANode() {
    assertThat(ClusterNode.all(List.of("localhost:1", "localhost:2", "LocalHost:1")))
        .map(ClusterNode::toString)
        .containsExactly("agents 1, 3 at localhost:1", "agent 2 at localhost:2");
    assertThatThrownBy(() -> ClusterNode.all(List.of("0.0.0.0:1")))
        .hasMessageContaining("nobody can dial");
  }

  @Test
  void plainTcpIsRefusedBeyondLoopbackUnlessItIsAskedFor() {
    ClusterNode dialsOut = ClusterNode.all(List.of("127.0.0.1:1", "site.invalid:2")).get(0);
    for (ClusterNode exposed : List.of(dialsOut, LOCAL.withBind(Endpoint.parse("0.0.0.0:1")))) {
      assertThatThrownBy(SolverTest.line(SolverTest.QR).withNode(exposed)::check)
          .isInstanceOf(InputException.class)
          .hasMessageEndingWith("is not a loopback address, so the job needs TLS");
      exposed.withInsecure(true).check();
    }
    LOCAL.check();
  }

  @Test
  void aRunIsRefusedForAKeyThatCannotWorkAndKeysAreNeverReplaced(@TempDir Path folder)
      throws IOException {
    LOCAL.withKeys(folder, ClusterNode.writeKeys(List.of(LOCAL), folder)).check();
    assertThatThrownBy(() -> ClusterNode.writeKeys(List.of(LOCAL), folder))
        .hasMessageEndingWith("agent-1.p12: already exists");
    try (Solver solver = new Solver()) {
      Solving run =
          solver.start(SolverTest.line(SolverTest.QR).withNode(LOCAL.withKeys(folder, "wrong")));
      assertThatThrownBy(run::await).hasMessageContaining("cannot be opened as a key");
    }
  }

  @Test
  void aNodeNeedsItsAgentsBlocksAndAnAddressForEachAgent() {
    assertThatThrownBy(() -> Task.atNode(LOCAL, Map.of(), Graph.path(2), SolverTest.QR))
        .hasMessageEndingWith("has no blocks for agent 1");
    assertThatThrownBy(() -> Task.atNode(LOCAL, Map.of(), Graph.path(3), SolverTest.QR))
        .hasMessage("the graph has 3 agents, but there are addresses for 2");
  }

  @Test
  void masksNeedThreeSitesCountedByCertificate() {
    Settings masked = SolverTest.QR.withMasks();
    ClusterNode node = ClusterNode.all(List.of("127.0.0.1:1", "127.0.0.1:2", "127.0.0.1:3")).get(0);
    List<SiteCertificate> three =
        Stream.of("a", "b", "c")
            .map(name -> SiteKey.generate(name, "127.0.0.1").certificate())
            .toList();
    ClusterNode twoSites = node.withCertificates(List.of(three.get(0), three.get(1), three.get(1)));

    assertThatThrownBy(() -> Task.atNode(node, Map.of(), Graph.path(3), masked))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("masks on a cluster need a certificate for each site");
    assertThatThrownBy(() -> twoSites.checkMasks(masked))
        .hasMessageStartingWith(
            "masks need at least three sites, but the certificates name only a and b;");
    twoSites.checkMasks(SolverTest.QR);
    node.withCertificates(three).checkMasks(masked);
  }

  @Test
  void aSiteLearnsWhatEachOfItsTermsReveals() {
    DMatrixRMaj row = new DMatrixRMaj(1, 2);
    assertThat(Task.reveals(Structure.RRR, Problem.of(row, null, row).plus(row, null)))
        .anyMatch(fact -> fact.startsWith("its one row of A and F, up to the sign"))
        .anyMatch(fact -> fact.startsWith("its one row of A2 and F, up to the sign"));
  }

  @Tag("slow")
  @Test
  void nodesCheckTheHeapAndTellTheNotesOnceTheyHaveMetAndTheirPortsServeAgain() {
    int port = Ports.reserve();
    List<ClusterNode> nodes =
        ClusterNode.all(List.of("127.0.0.1:" + port, "127.0.0.1:" + (port + 1)));
    Task task = SolverTest.line(SolverTest.QR.withStructure(Structure.CCR));
    Task huge =
        task.withMethod(
            new SolverTest.Given(
                agent -> {
                  throw new AssertionError();
                },
                1e18));
    try (Solver solver = new Solver()) {
      for (Solving run : nodes.stream().map(huge::withNode).map(solver::start).toList()) {
        assertThatThrownBy(run::await)
            .isInstanceOf(InputException.class)
            .hasMessageContainingAll("in the process of agent", "1.2 EB");
      }
      Result alone = solver.solve(task);
      for (Solving run : nodes.stream().map(task::withNode).map(solver::start).toList()) {
        assertThat(run.await().answer()).isEqualTo(alone.answer());
        assertThat(run.await().notes()).isNotEmpty().containsAll(alone.notes());
      }
    }
  }
}
