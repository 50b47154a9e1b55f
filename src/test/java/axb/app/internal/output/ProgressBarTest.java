package axb.app.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.Progress;
import axb.app.internal.cli.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  /** Shows a run that resumes at tick 1,000, takes 100 ticks a second and ends at tick 4,000. */
  private static String shown(boolean interactive, int seconds) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong nanos = new AtomicLong();
    ProgressBar bar =
        new ProgressBar(
            new Terminal(OutputStream.nullOutputStream(), err, interactive), nanos::get);
    for (int second = 0; second <= seconds; second++) {
      nanos.set(second * 1_000_000_000L);
      long tick = 1_000 + 100L * second;
      bar.progress(new Progress(tick, 0, 0, 1, 1e-3, 0, 4_000 - tick, Map.of()));
    }
    return err.toString(UTF_8);
  }

  @Test
  void aTerminalGetsABarWithTheTimeLeft() {
    assertThat(shown(true, 10))
        .endsWith("\r[##########----------] tick 2,000, optimality 1.0e-03, about 20 s left\033[K");
  }

  @Test
  void aLogGetsALineEveryTenSeconds() {
    assertThat(shown(false, 9)).isEmpty();
    assertThat(shown(false, 19).lines())
        .containsExactly("tick 2,000, optimality 1.0e-03, about 20 s left");
  }
}
