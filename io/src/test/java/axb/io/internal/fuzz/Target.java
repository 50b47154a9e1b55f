package axb.io.internal.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A reader, and the good inputs that fuzzing starts from. */
record Target(String name, List<Specimen> seeds, Reader reader) {
  /** Reads a file, alone in its folder, and refuses with an {@code InputException}. */
  @FunctionalInterface
  interface Reader {
    /**
     * Returns the reader's notes, by which its ways through the code are told apart.
     *
     * @param variant picks among the reader's options; under 0, every seed is read
     */
    List<String> read(Path file, int variant) throws IOException;
  }

  /** Returns every reader. Some seeds are written by axb itself, in the folder. */
  static List<Target> all(Path folder) throws IOException {
    List<Target> all = new ArrayList<>(MatrixTargets.all());
    all.addAll(List.of(TableTarget.table(), TableTarget.typed()));
    all.addAll(GraphTargets.all());
    all.addAll(List.of(JobTargets.job(), JobTargets.state()));
    all.addAll(List.of(RuntimeTargets.checkpoint(folder), RuntimeTargets.wire()));
    return all;
  }
}
