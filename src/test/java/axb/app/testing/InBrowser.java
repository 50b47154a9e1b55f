package axb.app.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** Gives the tests of a class one Chromium, or skips them where it is not installed. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class InBrowser {
  protected Browser browser;

  @BeforeAll
  protected void startBrowser() throws IOException, InterruptedException {
    assumeTrue(Browser.isInstalled(), "chromium, chromedriver or pdftotext is not on the PATH");
    browser = new Browser();
    browser.launch();
  }

  @AfterAll
  protected void stopBrowser() throws IOException {
    if (browser != null) {
      browser.close();
    }
  }
}
