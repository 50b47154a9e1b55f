package axb.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FiguresTest {
  @Test
  void aPathIsQuotedForTheSystemsShell() {
    assertThat(Figures.shellWord("C:\\study\\job.conf", true)).isEqualTo("C:\\study\\job.conf");
    assertThat(Figures.shellWord("my study\\job.conf", true)).isEqualTo("\"my study\\job.conf\"");
    assertThat(Figures.shellWord("my study/job.conf", false)).isEqualTo("'my study/job.conf'");
  }
}
