package axb.app.internal.pipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import axb.app.internal.cli.Command;
import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Failure;
import axb.app.internal.cli.Screen;
import axb.app.internal.cli.Terminal;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call from Python: its files in memory, its command, and all that is sent back. */
final class PipeCall implements Screen {
  private static final Configuration MEMORY =
      Configuration.unix().toBuilder()
          .setWorkingDirectory("/axb-memory")
          .setBlockSize(1 << 15)
          .setMaxSize(1L << 45)
          .setMaxCacheSize(0)
          .build();

  private final int id;
  private final Replies replies;
  private final FileSystem memory = Jimfs.newFileSystem(MEMORY);
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final Terminal terminal;
  private OutputStream upload = OutputStream.nullOutputStream();
  private volatile boolean accepted;

  /** Files may fill the heap to its last byte, and deleting them takes some room too. */
  @SuppressWarnings("UnusedVariable")
  private byte @Nullable [] reserve = new byte[1 << 19];

  PipeCall(int id, Replies replies) {
    this.id = id;
    this.replies = replies;
    this.terminal = new Terminal(output, this, true);
  }

  void beginFile(byte[] name, int length) throws IOException {
    upload.close();
    Path file = memory.getPath(new String(name, 0, length, UTF_8));
    Files.createDirectories(file.toAbsolutePath().getParent());
    upload = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
  }

  void append(byte[] bytes, int length) throws IOException {
    upload.write(bytes, 0, length);
  }

  /** Ends the uploads, and tells Python that from now on the call may have had effects. */
  void accept() throws IOException {
    upload.close();
    accepted = true;
    replies.send(id, "accepted", "");
  }

  void run(CallRequest request, Map<String, Command> commands) {
    try {
      Command command = Objects.requireNonNull(commands.get(request.command()), request.command());
      int code = command.run(request.invocation(command.usage(), memory.getPath(""), terminal));
      terminal.out().flush();
      replies.queueFile(id, "", new ByteArrayInputStream(output.toByteArray()));
      for (String name : request.downloads()) {
        download(name);
      }
      free();
      end(code);
    } catch (IOException | RuntimeException | Error thrown) {
      fail(thrown);
    }
  }

  private void download(String name) throws IOException {
    Path file = memory.getPath(name);
    if (Files.isRegularFile(file)) {
      try (InputStream content = Files.newInputStream(file)) {
        replies.queueFile(id, name, content);
      }
    }
  }

  /** Returns whether the call has ended with that, as one does that is still being uploaded. */
  boolean cancel() {
    if (accepted) {
      terminal.interrupts().interrupt();
      return false;
    }
    free();
    end(ExitCode.INTERRUPTED);
    return true;
  }

  void fail(Throwable thrown) {
    free();
    Failure failure = Failure.of(thrown);
    terminal.error(failure.message());
    if (Failure.isOutOfMemory(thrown)) {
      replies.queue(id, "exhausted", "");
    }
    end(failure.code());
  }

  /** The files are deleted, since whatever still holds one path would keep them all alive. */
  private void free() {
    reserve = null;
    try (memory;
        Stream<Path> tree = Files.walk(memory.getPath(""))) {
      upload.close();
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        Files.delete(file);
      }
    } catch (IOException | IllegalStateException | OutOfMemoryError left) {
      // The garbage collector takes them, once the last path is gone.
    }
  }

  private void end(int code) {
    replies.send(id, "end", String.valueOf(code));
  }

  @Override
  public void show(Kind kind, String text) {
    replies.queue(id, kind.name().toLowerCase(Locale.ROOT), text);
  }

  @Override
  public void status(String line) {
    replies.send(id, "status", line);
  }

  @Override
  public void clearStatus() {
    // Python clears its line when the call ends.
  }
}
