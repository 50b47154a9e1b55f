package axb.app.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the manual. */
record Page(Path file) {
  static final Path ROOT = Path.of(System.getProperty("axb.root")).toAbsolutePath().normalize();

  static Page named(String name) {
    return new Page(ROOT.resolve(name));
  }

  static List<Page> all() {
    return Stream.concat(Stream.of(ROOT.resolve("README.md")), files("docs", ".md").stream())
        .map(Page::new)
        .toList();
  }

  static List<Path> files(String folder, String ending) {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String text() {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> blocks(String language) {
    return matches("(?s)```" + language + "\n(.*?)```");
  }

  /** Returns the first group of each match. */
  List<String> matches(String pattern) {
    return Pattern.compile(pattern).matcher(text()).results().map(match -> match.group(1)).toList();
  }
}
