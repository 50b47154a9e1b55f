package axb.app.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import axb.app.testing.Shell.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two nodes in this JVM, each with its own actor system and folder, over Artery on loopback. */
class NodesTest {
  private Deployment job;

  @BeforeEach
  void deploy(@TempDir Path folder) {
    job = new Deployment(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "RCC, --ticks 10",
    "RRR, --ticks 10",
    "CCR, --ticks 10",
    "CRR, --ticks 10 --graph star",
    "RCR, --ticks 10 --graph complete",
    "CCC, --ticks 10 --init random",
    "RRC, --ticks 10 --integrator euler",
    "CRC, --ticks 10 --step 0.01",
    "RCC, --method qr",
    "CRR, --method qr",
    "RRR, --method lsqr",
    "CCR, --method lsqr"
  })
  void everyNodeEndsWithTheBitsOfSolve(String structure, String options) throws IOException {
    job.withData(7, 4, 3, 5).split("--processes 2 --structure " + structure + " " + options);
    String expected = job.solve("");
    List<Shell> sites = List.of(job.site(1, 2), job.site(3, 4));

    for (Run run : both("--agent 2 --summary s.json", 3, "--summary s.json")) {
      assertThat(run.succeeds().out()).isEqualTo(expected);
    }
    sites.forEach(site -> job.assertSameSummary(site.json("s.json")));
  }

  @Test
  void aNodeWritesTheStateOfItsOwnAgents() {
    job.split("--agents 2 --ticks 3 --step 0.01").withKeys().solve("--state state.json");

    both("--agent 1", 2, "--state state.json").forEach(Run::succeeds);

    assertThat(job.site(2).json("state.json").get("agents"))
        .containsExactly(job.home.json("state.json").get("agents").get(1));
  }

  @Test
  void anyNodeWritesATraceAndAReport() {
    job.split("--agents 2 --ticks 20").solve("--trace trace.csv");

    both("--agent 1 --trace trace.csv", 2, "--report report.html").forEach(Run::succeeds);

    assertThat(job.site(1).read("trace.csv")).isEqualTo(job.home.read("trace.csv"));
    assertThat(job.site(2).read("report.html")).contains("<svg", "agent 2");
  }

  @Test
  void columnsNamedInAnotherOrderAreRefusedByAll() {
    twoSites("u,v\n1,0\n2,1\n", "v,u\n1,0\n3,1\n", "");

    assertBothRefuse("", "column 1 is 'v' in agent 2's A, but 'u' in agent 1's");
  }

  @Test
  void columnsPickedByNameAreMatchedAndLabelTheResult() {
    twoSites("u,v\n1,0\n2,1\n", "v,u\n1,0\n3,1\n", ":u,v");

    for (Run run : both("--agent 1 --labels", 2, "--labels")) {
      List<String> rows = run.succeeds().out().lines().toList();
      assertThat(rows)
          .map(row -> row.charAt(0) + "=" + Float.parseFloat(row.substring(2)))
          .containsExactly("u=2.0", "v=3.0");
    }
  }

  @Test
  void blocksThatDoNotFitAreRefusedByAll() {
    twoSites("1,0\n2,1\n", "1,0,0\n3,1,0\n", "");

    assertBothRefuse("", "agent 2");
  }

  @Test
  void anotherJobIsRefusedByAll() {
    job.split("--agents 2");

    assertBothRefuse("--structure CCR", "structure is CCR for agent 2 at 127.0.0.1:");
  }

  @Test
  void aMissingProcessEndsTheRunWithCode4AndNoResult() {
    job.split("--processes 2");

    Run run = job.site(1, 2).axb("node job.conf --agent 1 --patience 1s -o X.csv --summary s.json");

    assertThat(run.code()).isEqualTo(4);
    assertThat(run.err()).contains("gave up on agents 3-4 at 127.0.0.1:" + (job.port + 1));
    assertThat(job.site(1).json("s.json").get("status").asText()).isEqualTo("agent-lost");
    assertThat(job.path("site-1/X.csv")).doesNotExist();
  }

  @Test
  void aProcessMayListenOnAnotherAddressThanTheOthersDial() {
    job.split("--agents 2 --method qr");
    String named =
        job.home
            .read("job/job.conf")
            .replaceAll("address = \"127.0.0.1", "bind = \"127.0.0.1\", address = \"localhost");
    job.home.write("job/job.conf", named);
    String expected = job.withKeys().solve("");

    both("--agent 1", 2, "").forEach(run -> assertThat(run.succeeds().out()).isEqualTo(expected));
  }

  private void twoSites(String first, String second, String columnsOfSecond) {
    String text =
        """
        method = qr
        agents = [
          { address = "127.0.0.1:%s", A = agent-1/A.csv, F = agent-1/F.csv }
          { address = "127.0.0.1:%s", A = "agent-2/A.csv%s", F = agent-2/F.csv }
        ]
        """;
    job.home
        .write("job/job.conf", text.formatted(job.port, job.port + 1, columnsOfSecond))
        .write("job/agent-1/A.csv", first)
        .write("job/agent-1/F.csv", "2\n7\n")
        .write("job/agent-2/A.csv", second)
        .write("job/agent-2/F.csv", "3\n11\n");
  }

  private void assertBothRefuse(String optionsOfSecond, String reason) {
    List<Run> runs = both("--agent 1", 2, optionsOfSecond);
    runs.forEach(run -> run.isRefused(reason));
    assertThat(runs.stream().map(run -> run.err().split("axb: ")[1]).distinct()).hasSize(1);
  }

  private List<Run> both(String optionsOfFirst, int second, String optionsOfSecond) {
    String node = "node job.conf --patience 1m ";
    CompletableFuture<Run> first =
        CompletableFuture.supplyAsync(
            () -> job.site(1).axb(node + optionsOfFirst), work -> new Thread(work).start());
    Run other = job.site(second).axb(node + "--agent " + second + " " + optionsOfSecond);
    return List.of(first.join(), other);
  }
}
