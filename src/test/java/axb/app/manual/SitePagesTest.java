package axb.app.manual;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tries the policy, the job and the masked fit that the pages for sites show. */
@Tag("slow")
class SitePagesTest {
  private static final List<String> SITES = List.of("north", "east", "south");

  @TempDir Path folder;

  @Test
  void thePolicyAllowsTheJobUntilItsMasksAreGone() {
    Shell north = new Shell(folder);
    for (String site : SITES) {
      north.axb("keys --site " + site + " --host 127.0.0.1 --into study").succeeds();
      north.write("peers/" + site + ".crt", north.read("study/" + site + ".crt"));
    }
    north.write("records/heart.csv", patients("bp,age,chol,sex", 0));
    north.write("policy.conf", Page.named("docs/policy.md").blocks("hocon").get(0));
    String job =
        Page.named("docs/cluster.md")
            .blocks("hocon")
            .get(0)
            .replace("axb.north.example.org:25521", "127.0.0.1:25521")
            .replace("axb.east.example.org:25521", "127.0.0.1:25522")
            .replace("192.0.2.3:25521", "127.0.0.1:25523");
    String check = "check study/job.conf --agent north --policy policy.conf";

    north.write("study/job.conf", job);
    assertThat(north.axb(check).succeeds().out()).contains("meets every rule of the policy");

    north.write("study/job.conf", job.replace("masked = true", ""));
    Shell.Run refused = north.axb(check);
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("refuses this (rule masked)");
  }

  @Test
  void theMaskedFitPrintsWhatThePlainOneDoes() throws Exception {
    Shell shell = new Shell(folder);
    for (String site : SITES) {
      shell.write(site + "/patients.csv", patients("systolic,age,bmi,sex", SITES.indexOf(site)));
    }
    Scripts scripts = new Scripts(folder);
    String fit = Page.named("docs/masks.md").blocks("sh").get(0);
    assertThat(fit).contains(" --masked");
    assertThat(scripts.run(fit).get(0).out())
        .contains("n = 90")
        .isEqualTo(scripts.run(fit.replace(" --masked", "")).get(0).out());
  }

  /** Returns 30 rows of three numbers and a sex, which differ from site to site. */
  private static String patients(String header, int site) {
    return IntStream.range(30 * site, 30 * site + 30)
        .mapToObj(
            i ->
                "%s,%s,%s,%s\n"
                    .formatted(
                        110 + i * 7 % 31, 30 + i % 47, 20 + i * 5 % 13, i % 2 == 0 ? "f" : "m"))
        .collect(Collectors.joining("", header + "\n", ""));
  }
}
