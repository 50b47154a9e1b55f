package axb.app.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import axb.app.testing.Shell;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DestinationsTest {
  private static final String SOLVE = "solve -A A.csv -B B.csv -F F.csv --ticks 2 ";

  @TempDir Path folder;

  @Test
  void onlyTheNextStateMayReplaceTheStartingState() {
    Shell shell = new Shell(folder).withPaper();
    shell.axb(SOLVE + "--state s.json").succeeds();
    String first = shell.read("s.json");
    shell.axb(SOLVE + "--init s.json --summary s.json").isRefused("the starting state");
    shell.axb(SOLVE + "--init s.json --state s.json --trace s.json").isRefused("--state");
    assertThat(shell.read("s.json")).isEqualTo(first);
    shell.axb(SOLVE + "--init s.json --state s.json").succeeds();
    assertThat(shell.read("s.json")).isNotEqualTo(first);
  }

  @Test
  void splitSparesAnInputThatLiesWhereABlockWouldGo() {
    Shell shell = new Shell(folder).withPaper().write("job/agent-2/F.csv", "1\n2\n3\n4\n");
    shell.axb("split -A A.csv -F job/agent-2/F.csv --into job").isRefused("also an input");
    assertThat(shell.read("job/agent-2/F.csv")).isEqualTo("1\n2\n3\n4\n");
  }

  @Test
  void twoNewFilesAreOneThroughALinkedFolder() throws IOException {
    Files.createSymbolicLink(folder.resolve("here"), folder);
    new Shell(folder).withPaper().axb(SOLVE + "-o X.csv --trace here/X.csv").isRefused("--output");
  }

  @Test
  void aDashIsNotTakenForAFileName() {
    new Shell(folder).withPaper().axb(SOLVE + "-o -").isRefused("/dev/stdout");
  }

  @Test
  void aDescriptorThatIsOpenForReadingIsNotWritten() throws IOException {
    Path descriptors = Path.of("/proc/self/fd");
    assumeTrue(Files.isDirectory(descriptors));
    Shell shell = new Shell(folder).withPaper().write("kept", "as it was");
    Path kept = folder.resolve("kept");
    try (InputStream held = Files.newInputStream(kept);
        Stream<Path> open = Files.list(descriptors)) {
      Path descriptor = open.filter(link -> leadsTo(link, kept)).findAny().orElseThrow();
      Shell.Run run = shell.axb(SOLVE + "--summary " + descriptor);
      assertThat(run.code()).isEqualTo(5);
      assertThat(run.err()).contains("not open for writing");
      assertThat(held).hasContent("as it was");
    }
  }

  private static boolean leadsTo(Path link, Path file) {
    try {
      return Files.isSameFile(link, file);
    } catch (IOException closed) {
      return false;
    }
  }
}
