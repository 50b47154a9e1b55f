package axb.app.internal.pipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Writes frames to Python, from any thread. A frame is the line {@code \0axb\0 CALL KIND LENGTH}
 * and so many bytes. The mark lets Python skip what the JVM itself prints, where the frames have to
 * share standard output. That is on Windows, which keeps each write to a pipe in one piece.
 */
final class Replies {
  /** The number in a frame that concerns the JVM, and no one call. */
  static final int NO_CALL = 0;

  private static final int PIECE = 1 << 18;

  private final OutputStream out;

  Replies(OutputStream out) {
    this.out = new BufferedOutputStream(out, 1 << 16);
  }

  /** Sends a frame that Python waits for, after all that were queued. */
  synchronized void send(int call, String kind, String text) {
    queue(call, kind, text);
    try {
      out.flush();
    } catch (IOException gone) {
      // Python has ended, and this JVM is about to follow it.
    }
  }

  /** Lets a frame wait for the next that is sent, since waking Python costs more than a frame. */
  void queue(int call, String kind, String text) {
    queue(call, kind, text.getBytes(UTF_8));
  }

  /** Queues a name, and then the content in pieces, between which other calls have their turn. */
  void queueFile(int call, String name, InputStream content) throws IOException {
    queue(call, "file", name);
    byte[] piece = content.readNBytes(PIECE);
    while (piece.length > 0) {
      queue(call, "data", piece);
      piece = content.readNBytes(PIECE);
    }
  }

  private synchronized void queue(int call, String kind, byte[] body) {
    byte[] head = ("\0axb\0 " + call + " " + kind + " " + body.length + "\n").getBytes(UTF_8);
    byte[] frame = Arrays.copyOf(head, head.length + body.length);
    System.arraycopy(body, 0, frame, head.length, body.length);
    try {
      // The buffer never cuts what it gets in one write.
      out.write(frame);
    } catch (IOException gone) {
      // As above, nobody is left to tell.
    }
  }
}
