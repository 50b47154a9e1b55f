import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * Fills the archive's folder lib: axb.jar without the OpenBLAS of the machine that built it, and
 * one jar of OpenBLAS for each platform. A zip file system drops entries without compressing the
 * others again, which would take most of the build's time.
 *
 * <p>Arguments: axb.jar, the folder of OpenBLAS's jars, globs of their unused entries, and lib.
 */
final class ArchiveJars {
  private static final String NATIVE_FILES = "org/bytedeco/openblas/*-*/**";

  private ArchiveJars() {}

  public static void main(String[] arguments) throws IOException {
    Path lib = Path.of(arguments[3]);
    Files.createDirectories(lib);
    delete(lib, path -> true);
    Files.createDirectories(lib.resolve("native"));
    List<String> names = new ArrayList<>();
    try (Stream<Path> jars = Files.list(Path.of(arguments[1]))) {
      for (Path jar : jars.sorted().toList()) {
        String name = "native/" + jar.getFileName();
        copyWithout(arguments[2], jar, lib.resolve(name));
        names.add(name);
      }
    }
    copyWithout(NATIVE_FILES, Path.of(arguments[0]), lib.resolve("axb.jar"));
    setClassPath(lib.resolve("axb.jar"), names);
  }

  private static void copyWithout(String globs, Path from, Path to) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Files.copy(from, to))) {
      delete(jar.getPath("/"), jar.getPathMatcher("glob:/{" + globs + "}"));
    }
  }

  private static void delete(Path folder, PathMatcher unwanted) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.filter(unwanted::matches).sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  /** Java skips a jar of this list that is missing, so a site may delete those it does not need. */
  private static void setClassPath(Path file, List<String> names) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(file)) {
      Path entry = jar.getPath(JarFile.MANIFEST_NAME);
      Manifest manifest;
      try (InputStream in = Files.newInputStream(entry)) {
        manifest = new Manifest(in);
      }
      manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", names));
      try (OutputStream out = Files.newOutputStream(entry)) {
        manifest.write(out);
      }
    }
  }
}
