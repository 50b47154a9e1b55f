package axb.app.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleSummaryTest {
  @Test
  void longNamesStayDistinct(@TempDir Path folder) {
    Shell shell = new Shell(folder);
    shell.write(
        "A.csv",
        "dose_in_milligrams_on_the_first_day,dose_in_milligrams_on_the_last_day\n1,0\n0,1\n1,1\n");
    shell.write(
        "F.csv", "blood_pressure_systolic_week_4,blood_pressure_systolic_week_12\n1,2\n3,4\n4,6\n");
    assertThat(
            shell.axb("solve -A A.csv -F F.csv --method qr --agents 2 -o X.csv").succeeds().err())
        .contains("blood_…week_4", "blood_…eek_12", "…e_first_day", "…he_last_day");
  }
}
