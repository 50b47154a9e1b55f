package axb.app.internal.cli;

import axb.algorithms.InputException;
import axb.runtime.Memory;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;

/** What the user is told of something thrown, and the exit code. Only a defect shows a stack. */
public record Failure(int code, String message) {
  public static Failure of(Throwable thrown) {
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof InputException) {
      return new Failure(ExitCode.BAD_INPUT, message + NameEncoding.advice(thrown));
    }
    if (thrown instanceof CancellationException) {
      return new Failure(ExitCode.INTERRUPTED, "interrupted");
    }
    if (thrown instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
      boolean bare = message.equals(wrapper.getCause().toString());
      return bare ? of(wrapper.getCause()) : new Failure(ExitCode.OUT_OF_RESOURCES, message);
    }
    if (thrown instanceof IOException failure) {
      return new Failure(
          ExitCode.OUT_OF_RESOURCES, describe(failure) + NameEncoding.advice(thrown));
    }
    if (isOutOfMemory(thrown)) {
      String heap = Memory.text(Memory.heap());
      return new Failure(
          ExitCode.OUT_OF_RESOURCES,
          "out of memory, with a heap of " + heap + "; give it more with AXB_JAVA_OPTS=-Xmx...");
    }
    StringWriter stack = new StringWriter();
    thrown.printStackTrace(new PrintWriter(stack));
    return new Failure(ExitCode.DEFECT, "a defect in axb or in a plug-in:\n" + stack);
  }

  public static boolean isOutOfMemory(Throwable thrown) {
    // With a full heap the JVM throws one error object again and again. If both a block and the
    // closing of its resource throw it, Java wraps it in an IllegalArgumentException.
    return thrown instanceof OutOfMemoryError || thrown.getCause() instanceof OutOfMemoryError;
  }

  /** Returns the cause in words. Some of Java's exceptions give only the path. */
  public static String describe(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    return failure instanceof NoSuchFileException ? message + ": no such file or folder" : message;
  }
}
