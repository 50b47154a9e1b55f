package axb.io.internal.input;

import axb.algorithms.InputException;
import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file and the part of it that is wanted.
 *
 * @param selector a variable's name or a list of columns; {@code null} for the whole file
 */
public record MatrixSource(Path file, @Nullable String selector) {
  /**
   * Reads {@code FILE}, {@code FILE:NAME}, {@code FILE:age,sex} or {@code FILE:1,2,9}. Names of
   * files and of columns may both hold colons, so the longest prefix that exists is the file.
   */
  public static MatrixSource parse(String spec, Path base) {
    if (spec.isBlank()) {
      throw new InputException("the name of a matrix file is empty");
    }
    for (int end = spec.length(); end > 0; end = spec.lastIndexOf(':', end - 1)) {
      if (exists(base, spec.substring(0, end))) {
        return splitAt(end, spec, base);
      }
    }
    int lastFolder = Math.max(spec.lastIndexOf('/'), spec.lastIndexOf('\\'));
    int colon = spec.indexOf(':', lastFolder + 1);
    return splitAt(colon > 0 ? colon : spec.length(), spec, base);
  }

  /**
   * Returns the file that a name means in a folder. The folder may be in memory or in an archive,
   * and an absolute name that is not found there means a file on the disk.
   */
  public static Path resolve(Path base, String name) {
    Path file = base.resolve(name);
    if (base.getFileSystem().equals(FileSystems.getDefault()) || Files.exists(file)) {
      return file;
    }
    return new File(name).isAbsolute() ? Path.of(name) : file;
  }

  private static MatrixSource splitAt(int end, String spec, Path base) {
    if (end == spec.length() - 1) {
      throw new InputException(spec + ": name a variable or columns after the colon");
    }
    try {
      Path file = resolve(base, spec.substring(0, end));
      return new MatrixSource(file, end == spec.length() ? null : spec.substring(end + 1));
    } catch (InvalidPathException e) {
      throw new InputException(spec + ": not a file name: " + e.getReason(), e);
    }
  }

  private static boolean exists(Path base, String name) {
    try {
      return Files.exists(resolve(base, name));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  @Override
  public String toString() {
    return selector == null ? file.toString() : file + ":" + selector;
  }
}
