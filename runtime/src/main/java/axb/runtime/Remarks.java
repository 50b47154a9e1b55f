package axb.runtime;

import axb.algorithms.Progress;
import axb.runtime.internal.agent.CollectedResult;
import axb.runtime.internal.blas.FallbackNote;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;

/** Passes on all that a run tells its listener, and keeps the notes and warnings for its result. */
final class Remarks implements Listener {
  private final Listener listener;
  private final double secondsSpent;
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  Remarks(Listener listener, double secondsSpent) {
    this.secondsSpent = secondsSpent;
    this.listener = listener;
  }

  /** Returns a run that failed before it began. */
  static Solving refused(Throwable cause) {
    return new Refused(CompletableFuture.failedFuture(cause));
  }

  /** Returns the same run, with the remarks in its result. */
  Solving addedTo(Solving run) {
    return new Solving() {
      /** The user's stages may wait for the runtime, so the thread that ends the run runs none. */
      @Override
      public CompletionStage<Result> result() {
        CompletionStage<Result> ended = run.result();
        if (!ended.toCompletableFuture().isDone()) {
          ended = ended.whenCompleteAsync((result, failure) -> {}, Remarks::onNewThread);
        }
        return ended.thenApply(Remarks.this::addedTo);
      }

      /**
       * With a full heap a dependent stage may never complete, so this waits for the run itself.
       */
      @Override
      public Result await() {
        return addedTo(run.await());
      }

      @Override
      public void cancel() {
        run.cancel();
      }
    };
  }

  private static void onNewThread(Runnable stages) {
    try {
      Thread thread = new Thread(stages, "axb-result");
      thread.setDaemon(false);
      thread.start();
    } catch (OutOfMemoryError noThread) {
      stages.run();
    }
  }

  private Result addedTo(Result result) {
    FallbackNote.passTo(this::note);
    return CollectedResult.with(result, secondsSpent, notes, warnings);
  }

  @Override
  public void progress(Progress progress) {
    FallbackNote.passTo(this::note);
    listener.progress(progress);
  }

  @Override
  public void note(String text) {
    notes.add(text);
    listener.note(text);
  }

  @Override
  public void warn(String text) {
    warnings.add(text);
    listener.warn(text);
  }

  private record Refused(CompletionStage<Result> result) implements Solving {
    @Override
    public void cancel() {}
  }
}
