package axb.app.internal.trace;

import axb.algorithms.Progress;
import axb.algorithms.Rate;
import axb.algorithms.Reference;
import axb.algorithms.plugin.Answer;
import axb.runtime.Listener;
import axb.runtime.Result;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A run's measurements as a table, in ascending order of tick. NaN stands for what the method did
 * not tell. A full disk ends the recording, never the run.
 */
public final class Recording implements Listener, Closeable {
  public static final int TICK = 0;
  public static final int TIME = 1;
  public static final int ROUNDS = 2;
  public static final int RESIDUAL = 3;
  public static final int OPTIMALITY = 4;
  public static final int DISAGREEMENT = 5;
  public static final int FIRST_SAMPLE = 6;

  private static final int MOST_COLUMNS = 5_000;

  private final Path scratch;
  private final List<String> columns =
      new ArrayList<>(List.of("tick", "time", "rounds", "residual", "optimality", "disagreement"));
  private final Set<String> sampled = new LinkedHashSet<>();
  private Spool rows;
  private Optional<Rate> rate = Optional.empty();
  private @Nullable IOException failure;

  public Recording() {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  /** Keeps what outgrows memory in this folder. */
  public Recording(Path scratch) {
    this.scratch = scratch;
    this.rows = new Spool(scratch, FIRST_SAMPLE);
  }

  @Override
  public synchronized void progress(Progress now) {
    if (failure != null) {
      return;
    }
    try {
      dropFrom(now.tick());
      makeRoomFor(now.samples().keySet());
      rows.append(rowOf(now));
    } catch (IOException e) {
      fail(e);
    }
  }

  private void fail(IOException cause) {
    failure =
        new IOException("the measurements cannot be kept in " + scratch + ": " + cause, cause);
  }

  /** Returns a listener that records, and then tells {@code next}. */
  public Listener before(Listener next) {
    return new Both(this, next);
  }

  private record Both(Listener first, Listener second) implements Listener {
    @Override
    public void progress(Progress progress) {
      first.progress(progress);
      second.progress(progress);
    }

    @Override
    public void note(String text) {
      first.note(text);
      second.note(text);
    }

    @Override
    public void warn(String text) {
      first.warn(text);
      second.warn(text);
    }
  }

  /**
   * Adds the result as the last row, for a method that has not reported it as a measurement. A flow
   * that was finished keeps its own last row.
   */
  public synchronized void finish(Result result) {
    rate = result.rate();
    Answer answer = result.answer();
    double residual = answer.residual().orElse(Double.NaN);
    double optimality = answer.optimality().orElse(Double.NaN);
    try {
      if (size() > 0
          && (answer.finisher().isPresent()
              || isFinal(row(size() - 1), answer.ticks(), residual))) {
        return;
      }
    } catch (IOException e) {
      fail(e);
    }
    Map<String, Double> samples = new LinkedHashMap<>();
    result.referenceError().ifPresent(error -> samples.put(Reference.SAMPLE, error));
    result.exchanges().ifPresent(count -> samples.put(Progress.EXCHANGES, (double) count));
    progress(
        new Progress(
            answer.ticks(),
            Double.NaN,
            result.traffic().rounds(),
            residual,
            optimality,
            answer.disagreement(),
            0,
            samples));
  }

  private static boolean isFinal(double[] row, long ticks, double residual) {
    return row[TICK] > (double) ticks
        || (row[TICK] == (double) ticks && Double.compare(row[RESIDUAL], residual) == 0);
  }

  private void dropFrom(long tick) throws IOException {
    long kept = rows.size();
    while (kept > 0 && rows.row(kept - 1)[TICK] >= (double) tick) {
      kept--;
    }
    rows.truncate(kept);
  }

  /** A sample that is new gets a column, which is empty in the rows before. */
  private void makeRoomFor(Set<String> names) throws IOException {
    if (columns.size() == MOST_COLUMNS || sampled.containsAll(names)) {
      return;
    }
    List<String> added =
        names.stream()
            .filter(name -> !sampled.contains(name))
            .limit(MOST_COLUMNS - columns.size())
            .toList();
    int width = columns.size() + added.size();
    Spool wider = new Spool(scratch, width);
    for (long i = 0; i < rows.size(); i++) {
      double[] row = Arrays.copyOf(rows.row(i), width);
      Arrays.fill(row, columns.size(), width, Double.NaN);
      wider.append(row);
    }
    rows.close();
    rows = wider;
    sampled.addAll(added);
    columns.addAll(added);
  }

  private double[] rowOf(Progress now) {
    double[] row = new double[columns.size()];
    row[TICK] = (double) now.tick();
    row[TIME] = now.time();
    row[ROUNDS] = (double) now.rounds();
    row[RESIDUAL] = now.residual();
    row[OPTIMALITY] = now.optimality();
    row[DISAGREEMENT] = now.disagreement();
    for (int j = FIRST_SAMPLE; j < row.length; j++) {
      row[j] = now.samples().getOrDefault(columns.get(j), Double.NaN);
    }
    return row;
  }

  public synchronized List<String> columns() {
    return List.copyOf(columns);
  }

  public synchronized long size() {
    return rows.size();
  }

  public synchronized double[] row(long index) throws IOException {
    return rows.row(index);
  }

  /** Returns the finished run's own fit to its optimality, which is also the summary's. */
  public synchronized Optional<Rate> rate() {
    return rate;
  }

  /** Returns why the rows end before the run did. */
  public synchronized Optional<IOException> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public synchronized void close() throws IOException {
    rows.close();
  }
}
