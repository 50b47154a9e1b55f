import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Writes the notices of the jars that go into axb.jar. Most jars hold no licence, and none tells of
 * the native code in it, so libraries.txt has a paragraph for each: a line of Maven groups, then
 * the notice. The build fails if that file and the class path disagree.
 *
 * <p>Arguments: the folder of licences, the class path, and the file to write.
 */
final class ThirdPartyNotices {
  private static final Pattern LEGAL_FILE = Pattern.compile(".*(LICENSE|NOTICE|COPYING)[^/]*");

  /** Jars of one project repeat its files, so each text stands once, under all of its names. */
  private final Map<String, List<String>> namesByText = new LinkedHashMap<>();

  private final StringBuilder out =
      new StringBuilder(
          """
          axb holds the libraries below, unchanged except that unused files are left out.
          The sources of each jar are in Maven Central. The texts of the licences follow the list.
          """);

  private ThirdPartyNotices() {}

  public static void main(String[] arguments) throws IOException {
    Path licences = Path.of(arguments[0]);
    List<Path> jars =
        Stream.of(arguments[1].split(File.pathSeparator))
            .map(Path::of)
            .filter(jar -> Files.isRegularFile(jar) && !name(jar).startsWith("axb-"))
            .sorted()
            .toList();
    ThirdPartyNotices notices = new ThirdPartyNotices();
    notices.listLibraries(licences.resolve("libraries.txt"), jars);
    notices.addTexts(licences.resolve("texts"), jars);
    Path file = Path.of(arguments[2]);
    Files.createDirectories(file.getParent());
    Files.writeString(file, notices.out);
  }

  private void listLibraries(Path table, List<Path> jars) throws IOException {
    List<Path> unlisted = new ArrayList<>(jars);
    for (String paragraph : Files.readString(table).split("\n\n")) {
      String[] parts = paragraph.split("\n", 2);
      List<Path> own = jars.stream().filter(jar -> isIn(parts[0], jar)).toList();
      if (own.isEmpty()) {
        throw new IllegalStateException(table + " lists " + parts[0] + ", which axb does not use");
      }
      unlisted.removeAll(own);
      section(own.stream().map(ThirdPartyNotices::name).toList(), parts[1]);
    }
    if (!unlisted.isEmpty()) {
      throw new IllegalStateException(table + " needs the licences of " + unlisted);
    }
  }

  /** A repository keeps a jar at group/artifact/version/name. */
  private static boolean isIn(String groups, Path jar) {
    Path folder = jar.getParent().getParent().getParent();
    return Stream.of(groups.split(" ")).anyMatch(group -> folder.endsWith(group.replace('.', '/')));
  }

  private void addTexts(Path folder, List<Path> jars) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        remember(name(file).replace(".txt", ""), Files.readAllBytes(file));
      }
    }
    for (Path jar : jars) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (LEGAL_FILE.matcher(entry.getName()).matches()) {
            remember(name(jar) + ": " + entry, zip.getInputStream(entry).readAllBytes());
          }
        }
      }
    }
    namesByText.forEach((text, names) -> section(names, text));
  }

  private void remember(String name, byte[] content) {
    String text = new String(content, UTF_8).lines().collect(Collectors.joining("\n"));
    namesByText.computeIfAbsent(text, unused -> new ArrayList<>()).add(name);
  }

  private void section(List<String> titles, String text) {
    out.append(
        String.join(
            "\n", "", "=".repeat(100), String.join("\n", titles), "", text.stripTrailing(), ""));
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }
}
