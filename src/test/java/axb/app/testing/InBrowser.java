package axb.app.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Gives a class one Chromium and each test a folder, or skips where it is not installed. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class InBrowser {
  @TempDir protected Path folder;
  protected Shell shell;
  protected Browser browser;

  @BeforeAll
  protected void startBrowser() throws IOException, InterruptedException {
    assumeTrue(Browser.isInstalled(), "chromium, chromedriver or pdftotext is not on the PATH");
    browser = new Browser();
    browser.launch();
  }

  @BeforeEach
  protected void openShell() {
    shell = new Shell(folder);
  }

  @AfterAll
  protected void stopBrowser() throws IOException {
    if (browser != null) {
      browser.close();
    }
  }
}
