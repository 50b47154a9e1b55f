package axb.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import axb.io.internal.format.ResultMark;
import axb.runtime.AtomicFile;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes files so that nothing is lost: a file in the way that is not an earlier result is kept
 * under another name. A refusal would instead stop every script whose last X has no mark.
 */
public final class Backups {
  private final Notes notes;

  /** Makes a writer that warns of each file that it keeps. */
  public Backups(Notes notes) {
    this.notes = notes;
  }

  /** Writes one file through {@link AtomicFile}, which leaves the old content as it is. */
  @FunctionalInterface
  public interface Writing {
    void run() throws IOException;
  }

  /** Writes a result, which a later run may replace. */
  public void writeResult(Path file, AtomicFile.Content content) throws IOException {
    result(file, () -> AtomicFile.write(file, content));
  }

  /** Runs the writing of a result, which a later run may replace. */
  public void result(Path file, Writing writing) throws IOException {
    data(file, writing);
    if (isStored(file)) {
      ResultMark.put(file);
    }
  }

  /** Runs the writing of a job's input. The old file has its second name before that starts. */
  void data(Path file, Writing writing) throws IOException {
    if (!needsKeeping(file) || !Files.isWritable(file)) {
      writing.run();
      return;
    }
    Path backup = backUp(file.toRealPath());
    try {
      writing.run();
    } finally {
      if (isSame(file, backup)) {
        Files.delete(backup);
      } else {
        // A report repeats the warning, so it shows no more of the path than the user gave.
        Path shown =
            Files.isSymbolicLink(file) ? backup : file.resolveSibling(backup.getFileName());
        notes.warn(
            "%s was not known as a result of axb, so what it held is kept as %s"
                .formatted(file, shown));
      }
    }
  }

  /** Says what writing there would do to the file that is there now. */
  public static String forecast(Path file) throws IOException {
    if (needsKeeping(file)) {
      return ", where the present file is not known as a result of axb, and will be kept as "
          + freeName(file.toRealPath()).getFileName();
    }
    return isStored(file) && Files.size(file) > 0 ? ", in place of an earlier result" : "";
  }

  private static boolean needsKeeping(Path file) throws IOException {
    return isStored(file) && Files.size(file) > 0 && !ResultMark.isOn(file);
  }

  private static boolean isStored(Path file) throws IOException {
    return Files.isRegularFile(file) && !AtomicFile.leadsToDescriptor(file);
  }

  private static boolean isSame(Path file, Path backup) {
    try {
      return Files.mismatch(file, backup) < 0;
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Another process in the same folder may take a free name first. */
  private static Path backUp(Path file) throws IOException {
    while (true) {
      try {
        return linkOrCopy(file, freeName(file));
      } catch (FileAlreadyExistsException taken) {
        Thread.onSpinWait();
      }
    }
  }

  private static Path linkOrCopy(Path file, Path backup) throws IOException {
    try {
      return Files.createLink(backup, file);
    } catch (IOException | UnsupportedOperationException noLinks) {
      return Files.copy(file, backup, COPY_ATTRIBUTES);
    }
  }

  private static Path freeName(Path file) {
    for (int number = 1; ; number++) {
      Path name = file.resolveSibling(file.getFileName() + ".kept-" + number);
      if (!Files.exists(name, NOFOLLOW_LINKS)) {
        return name;
      }
    }
  }
}
