package axb.app.internal.example;

import static org.assertj.core.api.Assertions.assertThat;

import axb.app.testing.InBrowser;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Base64;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples' pages as Chromium shows them. */
@Tag("slow")
class ExampleBrowserTest extends InBrowser {
  /** Compares the true picture with the file as the browser itself shows that. */
  private static final String DIFFERENCE =
      """
      const file = new Image();
      file.src = 'data:image/jpeg;base64,%s';
      const pixels = image => {
        const pen = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext('2d');
        pen.drawImage(image, 0, 0);
        return pen.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data;
      };
      return file.decode().then(() => {
        const shown = document.querySelector('img[alt="The true picture"]');
        const [ours, theirs] = [pixels(shown), pixels(file)];
        const sum = ours.reduce((all, level, k) => all + Math.abs(level - theirs[k]), 0);
        return {width: shown.naturalWidth, mean: sum / ours.length};
      });
      """;

  private static final String TRAFFIC =
      "return [...document.querySelectorAll('.agents tbody tr')].map(row => row.innerText).join('|')";

  private static final String TWO_PROCESSES =
      """
      report = report.html
      agents = [
        {name = north, address = "%1$s", A = "north/patients.csv:age", F = "north/patients.csv:salt"}
        {name = east, address = "%1$s", A = "east/patients.csv:age", F = "east/patients.csv:salt"}
        {name = south, address = "%2$s", A = "south/patients.csv:age", F = "south/patients.csv:salt"}
        {name = west, address = "%2$s", A = "west/patients.csv:age", F = "west/patients.csv:salt"}
      ]
      """;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 99})
  void aPhonesPictureIsUpright(int orientation) throws IOException, InterruptedException {
    byte[] jpeg = ExifFiles.jpeg(ExifFiles.exif(orientation, ByteOrder.BIG_ENDIAN));
    Files.write(folder.resolve("phone.jpg"), jpeg);
    shell.axb("example deblur --image phone.jpg --into out").succeeds();
    browser.open(folder.resolve("out/report.html"), 360);
    JsonNode seen =
        browser.evaluate(DIFFERENCE.formatted(Base64.getEncoder().encodeToString(jpeg)));
    assertThat(seen.get("width").asInt()).isEqualTo(orientation >= 5 && orientation <= 8 ? 32 : 48);
    assertThat(seen.get("mean").asDouble()).isLessThan(3);
  }

  @Test
  void aClusterShowsEachSitesTrafficAsOneProcessCountsIt()
      throws IOException, InterruptedException {
    assertThat(shell.axb("example sites --into .").succeeds().err()).doesNotContain("report-part");
    String ofFit = traffic();
    assertThat(browser.printedText(folder.resolve("report.pdf")))
        .containsPattern("west +\\d+ +[\\d.]+ \\w*B");
    shell.axb("fit job.conf").succeeds();
    assertThat(traffic()).isEqualTo(ofFit);

    Object[] freePorts =
        Pattern.compile("127.0.0.1:\\d+")
            .matcher(shell.read("job.conf"))
            .results()
            .map(MatchResult::group)
            .toArray();
    shell.write("job.conf", TWO_PROCESSES.formatted(freePorts));
    shell.axb("cluster job.conf --method qr").succeeds();
    String ofSolve = traffic();
    shell.axb("solve job.conf --method qr").succeeds();
    assertThat(traffic()).isEqualTo(ofSolve);
  }

  private String traffic() throws IOException, InterruptedException {
    browser.open(folder.resolve("report.html"), 360);
    String rows = browser.evaluate(TRAFFIC).asText();
    assertThat(rows).matches(".*north.*B\\|.*east.*B\\|.*south.*B\\|.*west.*B");
    return rows;
  }
}
