package axb.app.internal.cluster;

import axb.algorithms.plugin.Method;
import axb.app.Main;
import axb.app.testing.Shell;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that start real JVMs on the test class path. None outlives its test. */
@Tag("slow")
abstract class WithProcesses {
  /** The runs are short, so a quick start counts for more than fast code. */
  private static final String OPTIONS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";

  Deployment job;
  String heap = "256m";

  private final List<Jvm> started = new ArrayList<>();

  @BeforeEach
  void deploy(@TempDir Path folder) {
    job = new Deployment(folder);
    job.home.write("plugins/META-INF/services/" + Method.class.getName(), HeldFlow.class.getName());
  }

  @AfterEach
  void killAll() {
    started.forEach(Jvm::kill);
  }

  /** Starts an agent's process in its own folder. */
  Jvm node(int agent, String options) {
    return start(job.site(agent), "node job.conf --agent " + agent + " " + options);
  }

  /** Starts a command line whose arguments have no spaces, under a wrapping command if given. */
  Jvm start(Shell where, String line, String... wrapper) {
    List<String> command = new ArrayList<>(List.of(wrapper));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of((OPTIONS + " -Xmx" + heap).split(" ")));
    command.add("-cp");
    command.add(System.getProperty("java.class.path") + File.pathSeparator + job.path("plugins"));
    command.add(Main.class.getName());
    command.addAll(List.of(line.split(" +")));
    Path out = job.path("out-" + started.size());
    Path err = job.path("err-" + started.size());
    ProcessBuilder builder = new ProcessBuilder(command).directory(where.folder().toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    try {
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      started.add(new Jvm(process, out, err));
      return started.get(started.size() - 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
