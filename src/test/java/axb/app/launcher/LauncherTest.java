package axb.app.launcher;

import static axb.algorithms.testing.Matrices.distance;
import static axb.algorithms.testing.Matrices.matrix;
import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The scripts {@code axb} and the plain jar in unusual environments. A stand-in for Maven hands
 * over a jar that points at the test class path; .ci/outside uses the real one, and real JDKs.
 */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  private static final String FOREIGN_FILES =
      """
      mkdir josé
      printf 'größe,y\\n1,2\\n2,4\\n' | tee Zürich.csv plain.csv >josé/plain.csv
      printf 'A = "Zürich.csv:1"\\nF = "Zürich.csv:2"\\n' >job.conf
      """;

  private static final String INSTALL =
      """
      mkdir -p 'my tools/bin' 'my tools/lib' home
      install packaging/bin/axb 'my tools/bin'
      cp plain.jar 'my tools/lib/axb.jar'
      ln -s '../my tools/bin/axb' bin/linked
      rm bin/mvn
      """;

  private Shell shell;

  @BeforeEach
  void install(@TempDir Path folder) throws IOException {
    shell = new Shell(folder);
    for (String launcher : List.of("axb", "packaging/bin/axb")) {
      shell.write(launcher, Files.readString(Path.of(System.getProperty("axb.root"), launcher)));
    }
    Stream.of("packaging/java/a", "packaging/licences/a").forEach(name -> shell.write(name, ""));
    Stream.of("pom.xml", "a/pom.xml", "a/src/main/a", "src/main/a", "cluster-conf/a")
        .forEach(source -> shell.write(source, ""));
    script("bin/mvn", "mkdir -p src/target/quick && cp plain.jar src/target/quick/axb.jar");
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, "axb.app.Main");
    main.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(folder.resolve("plain.jar")), manifest).close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "LANG=C", "LC_ALL=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
  void foreignNamesAreReadInAnyLocale(String locale) throws IOException {
    String solve = "../axb solve -A ../Zürich.csv:größe -F plain.csv:y --method qr -o Größe.csv";

    Shell.Run run =
        bash(FOREIGN_FILES + "cd josé; env " + locale + " " + solve + "; cat Größe.csv");

    assertThat(distance(run.X(), matrix("2"))).isLessThan(1e-14);
  }

  @ParameterizedTest
  @CsvSource({
    "., -A Zürich.csv:1 -F plain.csv:2, An argument",
    "., -A plain.csv:größe -F plain.csv:y, An argument",
    "josé, -A plain.csv:1 -F plain.csv:2, The working folder's name",
    "., job.conf, This path"
  })
  void thePlainJarNamesTheLocaleAsTheCause(String folder, String options, String culprit)
      throws IOException {
    String jar = shell.folder().resolve("plain.jar").toString();

    bash(FOREIGN_FILES + "cd %s; java -jar '%s' solve %s".formatted(folder, jar, options))
        .isRefused(culprit + " has letters that are not in the locale's", "LC_ALL=C.UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "AXB_JAVA_OPTS=-XX:+UseCompressedOops, +UseParallelGC",
    "JDK_JAVA_OPTIONS=-XX:+UseG1GC, +UseG1GC",
    "_JAVA_OPTIONS=-XX:+UseSerialGC, +UseSerialGC",
    "JAVA_TOOL_OPTIONS=-XX:+UseG1GC, +UseG1GC",
    "JDK_JAVA_OPTIONS=@options, +UseSerialGC",
    "AXB_JAVA_OPTS=@options, +UseSerialGC",
    "JAVA_TOOL_OPTIONS=-XX:VMOptionsFile=options, +UseSerialGC",
    "JDK_JAVA_OPTIONS=-XX:MaxRAMPercentage=10, MaxRAMPercentage=10",
    "JAVA_TOOL_OPTIONS=-Xmn96m, MaxNewSize=100663296"
  })
  void theUsersOptionsWin(String setting, String flag) throws IOException {
    shell.write("options", "-XX:+UseSerialGC\n");

    Shell.Run run = bash(setting + "; export " + setting.split("=")[0] + "; flags --version");

    assertThat(run.succeeds().out()).contains("-XX:" + flag, "axb ");
  }

  @Test
  void aShimMayChooseTheCollector() throws IOException {
    script("bin/java", "exec \"$JDK/bin/java\" -XX:+UseSerialGC \"$@\"");

    assertThat(bash("flags --version").succeeds().out()).contains("-XX:+UseSerialGC", "axb ");
  }

  /** This shim stands in for two JDKs, and prints the options that they would get. */
  @Test
  void aShimIsAskedForItsVersionEachTime() throws IOException {
    script("bin/java", "echo \"    java.specification.version = $VERSION\"; echo \"$@\"");
    String unknownTo17 = "--sun-misc-unsafe-memory-access=allow";

    assertThat(bash("VERSION=25 ./axb solve").out()).contains(unknownTo17, "+UseParallelGC");
    assertThat(bash("VERSION=17 ./axb node").out())
        .contains("+UseParallelGC")
        .doesNotContain(unknownTo17);
    assertThat(bash("VERSION=25 ./axb node").out())
        .contains(unknownTo17, "+UseG1GC")
        .doesNotContain("+UseParallelGC");
    assertThat(bash("VERSION=11 ./axb solve").err()).contains("Java 17 or later is needed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "HOME=/missing", "XDG_CACHE_HOME=plain.jar"})
  void anInstalledLauncherNeedsNoCache(String setting) throws IOException {
    Shell.Run run = bash(INSTALL + "env AXB_JAVA_OPTS= " + setting + " linked --version");

    assertThat(run.succeeds().out()).startsWith("axb ");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void anInstalledLauncherKeepsItsClassesInTheUsersCache() throws IOException {
    Shell.Run run =
        bash(
            INSTALL
                + """
                HOME=$PWD/home AXB_JAVA_OPTS=-XX:+PrintCommandLineFlags linked --version
                find 'my tools' -type f | wc -l
                """);

    assertThat(run.succeeds().out()).contains("home/.cache/axb/java-").endsWith("\n2\n");
  }

  @Test
  void aLauncherWithoutItsJarSaysSo() throws IOException {
    assertThat(bash("bash packaging/bin/axb").err()).contains("lib/axb.jar is missing");
  }

  @Test
  void aWrongJavaHomeIsNamedAlthoughThePathHasJava() throws IOException {
    assertThat(bash(INSTALL + "JAVA_HOME=/missing linked --version").err())
        .contains("JAVA_HOME (/missing) has no bin/java");
  }

  private void script(String name, String text) {
    shell.write(name, "#!/bin/sh\n" + text + "\n");
    assertThat(shell.folder().resolve(name).toFile().setExecutable(true)).isTrue();
  }

  /** The commands go through a file, so that this JVM's own locale cannot change their letters. */
  private Shell.Run bash(String commands) throws IOException {
    shell.write(
        "commands",
        """
        set -e
        chmod +x axb
        flags() { AXB_JAVA_OPTS="$AXB_JAVA_OPTS -XX:+PrintCommandLineFlags $QUICK" ./axb "$@"; }
        export AXB_JAVA_OPTS=$QUICK
        """
            + commands);
    ProcessBuilder builder = new ProcessBuilder("bash", "commands");
    String jdk = System.getProperty("java.home");
    String path = "%s/bin:%s/bin:%s".formatted(shell.folder(), jdk, System.getenv("PATH"));
    builder.environment().clear();
    builder
        .environment()
        .putAll(Map.of("PATH", path, "JDK", jdk, "QUICK", "-Xshare:auto -XX:TieredStopAtLevel=1"));
    Process process =
        builder
            .directory(shell.folder().toFile())
            .redirectOutput(shell.folder().resolve("out").toFile())
            .redirectError(shell.folder().resolve("err").toFile())
            .start();
    return new Shell.Run(process.onExit().join().exitValue(), shell.read("out"), shell.read("err"));
  }
}
