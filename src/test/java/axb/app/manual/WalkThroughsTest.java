package axb.app.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the README and the walk-throughs with scripts/follow.py, which compares what they show
 * with what their commands print. The folder stands for a clone of the classes under test.
 */
@Tag("slow")
class WalkThroughsTest {
  private static final String LAUNCHER =
      """
      exec java -Xmx512m -XX:TieredStopAtLevel=1 \\
        -cp "$(dirname "$0")/target/launcher/axb.jar${AXB_PLUGINS:+:$AXB_PLUGINS}" axb.app.Main "$@"
      """;

  @TempDir Path clone;

  @BeforeEach
  void standInForAClone() throws IOException {
    script("axb", LAUNCHER);
    // The README's mvn verify would run this test again.
    script("mvn", "");
    Path study = Files.createDirectories(clone.resolve("docs/study"));
    for (Path table : Page.files("docs/study", ".csv")) {
      Files.copy(table, study.resolve(table.getFileName()));
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classPathAsUris());
    Path jar = Files.createDirectories(clone.resolve("target/launcher")).resolve("axb.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  @Test
  void theReadmeWorksFromTopToBottom() throws Exception {
    assertThat(follow(Page.named("README.md"), 0)).contains("as shown: 1");
    assertThat(clone.resolve("axb-example-paper/runs.csv")).content().hasLineCount(1 + 2 * 2 * 3);
    assertThat(clone.resolve("axb-example-paper/fit.html")).isNotEmptyFile();
  }

  @Test
  void aPlugInGetsTheFigureThatIsShown() throws Exception {
    assertThat(follow(Page.named("docs/first-algorithm.md"), 0)).contains("as shown: 3");
    Page drawn =
        new Page(clone.resolve("axb-example-algorithm/figures/optimality-by-exchanges.svg"));
    String label = ">([^<>]+)</text>";
    assertThat(drawn.matches(label))
        .contains("pi")
        .isEqualTo(Page.named("docs/first-algorithm.svg").matches(label));
  }

  @Test
  void threeSitesGetTheTableThatIsShown() throws Exception {
    assertThat(follow(Page.named("docs/first-study.md"), 0)).contains("as shown: 3");
    assertThat(clone.resolve("axb-example-study/report.html")).isNotEmptyFile();
    assertThat(clone.resolve("axb-example-study/figures/intervals.svg")).isNotEmptyFile();
  }

  @Test
  void aPageMayDifferFromItsOutputOnlyInTimesAndRounding() throws Exception {
    String commands = "```sh\necho '0.3 after 8 ticks, 0.51 s'\n```\n";
    follow(page(commands + "```text\n0.30000000000000004 after 8 ticks, 2.7 s\n```\n"), 0);
    assertThat(follow(page(commands + "```text\n0.3001 after 8 ticks\n```\n"), 1))
        .contains("But its commands printed");
    assertThat(follow(page(commands + "```sh\nfalse\ntrue\n```\n"), 1)).contains("failed:\nfalse");
  }

  private Page page(String text) throws IOException {
    return new Page(Files.writeString(clone.resolve("page.md"), text));
  }

  private void script(String name, String body) {
    new Shell(clone).write(name, "#!/bin/sh\n" + body);
    assertThat(clone.resolve(name).toFile().setExecutable(true)).isTrue();
  }

  private static String classPathAsUris() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> Path.of(entry).toUri().toString())
        .collect(joining(" "));
  }

  private String follow(Page page, int exitCode) throws IOException, InterruptedException {
    String script = Page.ROOT.resolve("scripts/follow.py").toString();
    ProcessBuilder command =
        new ProcessBuilder("python3", script, page.file().toString())
            .directory(clone.toFile())
            .redirectErrorStream(true);
    String tools = clone + File.pathSeparator + Path.of(System.getProperty("java.home"), "bin");
    command.environment().put("PATH", tools + File.pathSeparator + System.getenv("PATH"));
    Process process = command.start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isEqualTo(exitCode);
    return said;
  }
}
