package axb.app.internal.example;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.algorithms.InputException;
import axb.app.internal.cli.Invocation;
import axb.app.internal.format.AtomicFile;
import axb.app.internal.job.Key;
import axb.app.internal.job.Options;
import axb.app.internal.job.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** An example's folder. It is new, empty or this example's, and a file in it is never replaced. */
final class Folder {
  private static final String JOB = "job.conf";

  private final Path path;
  private final String heading;
  private final Invocation call;
  private boolean edited;

  Folder(Path path, String example, Invocation call) throws IOException {
    this.path = path;
    this.heading = "# axb example " + example;
    this.call = call;
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(path + " is a file; name a folder with --into");
    }
    if (!isEmpty() && !holdsThisExample()) {
      throw new InputException(
          "%s holds other files (no %s with the line '%s'); name a new folder with --into"
              .formatted(path, JOB, heading));
    }
  }

  private boolean isEmpty() throws IOException {
    if (!Files.exists(path)) {
      return true;
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.findAny().isEmpty();
    }
  }

  private boolean holdsThisExample() throws IOException {
    return Files.isRegularFile(job())
        && new String(Files.readAllBytes(job()), UTF_8).lines().anyMatch(heading::equals);
  }

  Path job() {
    return path.resolve(JOB);
  }

  /** Returns whether a file differed from the example's own. */
  boolean isEdited() {
    return edited;
  }

  /** Writes the job file, which comes first because it marks the folder as this example's. */
  void putJob(String text) throws IOException {
    put(JOB, heading + "\n" + text);
  }

  void put(String name, String text) throws IOException {
    Path file = path.resolve(name);
    byte[] content = text.getBytes(UTF_8);
    if (!Files.exists(file)) {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      AtomicFile.write(file, out -> out.write(content));
    } else if (!Arrays.equals(Files.readAllBytes(file), content)) {
      edited = true;
      call.terminal().note(file + " has been changed, and is used as it is");
    }
  }

  /** Returns the call of a command on the job file. */
  Invocation onJob() {
    Options quiet = call.options().without(Key.INTO);
    return new Invocation(
        quiet, Optional.of(new Value(JOB, path, "JOB")), call.folder(), call.terminal());
  }

  /** Tells the user what to open, and how to run the job again. */
  void signOff(String command) {
    call.terminal()
        .say(
            "Open %s. Edit the files beside it and run again with: axb %s %s"
                .formatted(path.resolve("report.html"), command, job()));
  }
}
