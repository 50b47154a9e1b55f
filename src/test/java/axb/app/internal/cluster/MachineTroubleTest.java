package axb.app.internal.cluster;

import static axb.app.internal.cluster.Deployment.newestTick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import axb.app.testing.Shell;
import axb.app.testing.Shell.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals, a bad disk and a full heap: a clear end, and a run that can go on afterwards. */
@EnabledOnOs(OS.LINUX)
class MachineTroubleTest extends WithProcesses {
  private static final String SAVING = " --checkpoint saved --checkpoint-every 100ms ";
  private static final String ENDLESS = " --ticks 1000000000 ";

  /** A test run in a shell's background would pass on that SIGINT is ignored. */
  private static final String[] HEARING_SIGINT = {"env", "--default-signal=INT"};

  /** Each runs its command with its own mounts. The full disk has room for less than one write. */
  private static final String FULL =
      """
      cp -a saved before && mount -t tmpfs -o size=1m tmpfs saved && cp -a before/. saved || exit 99
      cat /dev/zero >saved/filler 2>/dev/null; truncate -s -4096 saved/filler
      "$@"; code=$?
      rm saved/filler && cp -a saved after && umount saved && rm -r saved && mv after saved
      exit $code
      """;

  private static final String READ_ONLY = "mount --bind -o ro saved saved && exec \"$@\"";

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143"})
  void aSignalSavesOneLastCheckpoint(String signal, int code) {
    job.split("--agents 2");
    String command =
        "solve job/job.conf --method held --checkpoint saved --checkpoint-every 1h -o X.csv";
    Jvm solve = start(job.home, command + ENDLESS, HEARING_SIGINT).awaitSaying(HeldFlow.AT_LIMIT);
    assertThat(Deployment.saved(job.home)).isEmpty();

    solve.signal(signal);

    assertThat(solve.failsWith(code)).contains("interrupted");
    assertThat(job.path("X.csv")).doesNotExist();
    assertResumes("solve --method held");
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143"})
  void aSignalStopsEveryProcessOfACluster(String signal, int code) {
    job.split("--agents 2");
    Jvm cluster = start(job.home, "cluster job/job.conf" + SAVING + ENDLESS, HEARING_SIGINT);
    cluster.await("two checkpoints", () -> Deployment.saved(job.home).size() >= 4);
    List<ProcessHandle> children = cluster.process().children().toList();

    cluster.signal(signal);

    cluster.failsWith(code);
    assertThat(children).hasSize(2);
    children.forEach(child -> child.onExit().join());
    assertResumes("cluster");
  }

  @ParameterizedTest
  @CsvSource({"true, No space left on device", "false, Read-only file system"})
  void aBadDiskStopsAllAndLeavesEarlierFilesWhole(boolean full, String reason) throws IOException {
    assumeTrue(Jvm.succeeds(List.of("unshare", "-Urm", "true")), "needs a mount namespace");
    job.withData(4, 30, 4, 30).split("--agents 2 --step 1e-3");
    List.of(1, 2).forEach(agent -> job.site(agent).write("saved/X.csv", ""));
    String first = "--checkpoint saved --ticks 8 -o saved/X.csv";
    List.of(node(1, first), node(2, first)).forEach(node -> node.end().succeeds());
    Shell site = job.site(2);
    List<String> files = Deployment.saved(site);
    String earlier = site.read("saved/X.csv");

    String longer = "--checkpoint saved --ticks 16 ";
    Jvm sound = node(1, SAVING + ENDLESS);
    String line = "node job.conf --agent 2 -o saved/X.csv" + SAVING + ENDLESS;
    Jvm bad = start(site, line, "unshare", "-Urm", "sh", "-c", full ? FULL : READ_ONLY, "sh");

    for (Jvm node : List.of(bad, sound)) {
      assertThat(node.failsWith(5)).contains("agent 2 at ", "in saved: " + reason);
    }
    assertThat(Deployment.saved(site)).isEqualTo(files);
    assertThat(site.read("saved/X.csv")).isEqualTo(earlier);
    for (Jvm node : List.of(node(1, longer), node(2, longer))) {
      assertThat(node.end().succeeds().out()).isEqualTo(job.solve("--ticks 16"));
      assertThat(node.said()).contains("Resuming from the checkpoint at tick 8.");
    }
  }

  @Test
  void oneProcessOutOfMemoryStopsAll() throws IOException {
    job.split("--agents 2");
    String options = "--method held" + SAVING + ENDLESS;
    List<Jvm> nodes = List.of(node(1, options), node(2, options));
    nodes.get(1).await("a checkpoint", () -> newestTick(job.site(2)) > 0);

    hoard(job.site(2), 1_000_000_000);

    nodes.forEach(node -> assertThat(node.failsWith(5)).contains("agent 2 at", "out of memory"));
  }

  @Test
  void aHeapThatFillsUpLeavesTheCheckpointsWhole() throws IOException {
    job.split("--agents 2");
    Jvm solve = start(job.home, "solve job/job.conf --method held" + SAVING + ENDLESS);
    solve.await("a checkpoint", () -> newestTick(job.home) > 0);

    hoard(job.home, 1_000);

    assertThat(solve.failsWith(5)).contains("out of memory", "-Xmx");
    Files.delete(job.path("hoard"));
    assertResumes("solve --method held");
  }

  private static void hoard(Shell site, int length) throws IOException {
    site.write("length", String.valueOf(length));
    Files.move(
        site.folder().resolve("length"),
        site.folder().resolve("hoard"),
        StandardCopyOption.ATOMIC_MOVE);
  }

  private void assertResumes(String command) {
    String ticks = " --ticks " + (newestTick(job.home) + 10);

    Run resumed = start(job.home, command + " job/job.conf" + SAVING + ticks).end().succeeds();

    assertThat(resumed.err()).contains("Resuming from the checkpoint").doesNotContain("damaged");
    assertThat(resumed.out()).isEqualTo(job.solve(ticks));
  }
}
