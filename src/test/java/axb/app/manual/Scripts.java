package axb.app.manual;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Runs the manual's commands in a folder, and asserts that each succeeds. A plain call of axb runs
 * in this JVM, which saves starting one. All else goes to bash, where axb stands for the classes
 * under test.
 */
record Scripts(Path folder) {
  private static final String WORD = "'[^'\n]*'|[\\w./,:=-]+";

  /** A step is a plain call, a change of folder, or all the lines up to the next of these. */
  private static final String SIMPLE = "(?:axb(?: +(?:" + WORD + "))+|cd [\\w./-]+)\n";

  private static final Pattern STEP = Pattern.compile(SIMPLE + "|(?:(?!" + SIMPLE + ").*\n)+");
  private static final String LAUNCHER =
      "#!/bin/sh\nexec \"$AXB_TEST_JAVA\" -Xmx512m -XX:TieredStopAtLevel=1 axb.app.Main \"$@\"\n";

  /** Returns the commands of a page such as "qr". */
  static String of(String page) {
    return String.join("", Page.named("docs/" + page + ".md").blocks("sh"));
  }

  /** Returns all that a script prints. */
  String output(String script) throws IOException, InterruptedException {
    return run(script).stream().map(run -> run.out() + run.err()).collect(Collectors.joining());
  }

  /** Returns the steps that printed something, which those that only write inputs do not. */
  List<Shell.Run> run(String script) throws IOException, InterruptedException {
    List<Shell.Run> runs = new ArrayList<>();
    Path here = folder;
    for (String step : matches(STEP, script.strip() + "\n")) {
      if (!step.matches(SIMPLE)) {
        runs.add(bash(step, here).succeeds());
      } else if (step.startsWith("cd ")) {
        here = here.resolve(step.substring("cd ".length()).strip());
      } else {
        List<String> words = matches(Pattern.compile(WORD), step.substring("axb ".length()));
        List<String> arguments = words.stream().map(word -> word.replace("'", "")).toList();
        runs.add(new Shell(here).axb(arguments).succeeds());
      }
    }
    return runs.stream().filter(run -> !(run.out() + run.err()).isEmpty()).toList();
  }

  boolean isInstalled(String program) throws IOException, InterruptedException {
    return bash("command -v " + program, folder).code() == 0;
  }

  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group()).toList();
  }

  private Shell.Run bash(String lines, Path here) throws IOException, InterruptedException {
    Path own = folder.resolve(".shell");
    Shell files = new Shell(own).write("axb", LAUNCHER);
    assertThat(own.resolve("axb").toFile().setExecutable(true)).isTrue();
    ProcessBuilder bash =
        new ProcessBuilder("bash", "-e", "-c", lines)
            .directory(here.toFile())
            .redirectOutput(own.resolve("out").toFile())
            .redirectError(own.resolve("err").toFile());
    bash.environment().put("PATH", own + File.pathSeparator + System.getenv("PATH"));
    bash.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    bash.environment().put("AXB_TEST_JAVA", System.getProperty("java.home") + "/bin/java");
    int code = bash.start().waitFor();
    return new Shell.Run(code, files.read("out"), files.read("err"));
  }
}
