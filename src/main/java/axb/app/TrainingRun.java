package axb.app;

import axb.app.internal.Commands;
import axb.app.internal.cli.StartUp;
import axb.app.internal.cli.Terminal;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the most used methods and formats on small problems, so that Java can list the classes that
 * runs need. The launcher keeps those in an archive, from which they load without being parsed,
 * verified or, for a lambda, generated.
 */
final class TrainingRun {
  /**
   * The first two write the matrices that later ones read. Those of 900 rows are large enough to
   * load OpenBLAS.
   */
  private static final List<String> COMMANDS =
      List.of(
          "solve --random 6,6,6,6 --method qr -o M.npy --summary summary.json",
          "solve --random 6,6,6,6 --method admm --ticks 100 -o M.mtx",
          "solve --random 12,2,2,12 --method admm",
          "solve --random 900,130,130,900 --method qr -o X.npy",
          "solve --random 900,130,130,900 --method qr --structure RCC -o X.npy",
          "solve -A M.npy -B M.npy -F M.npy --method qr --equation sylvester",
          "solve -A M.mtx -F M.npy --method lsqr",
          "solve --random 40,3,I,1 --method qr --ridge gcv",
          "example paper");

  private TrainingRun() {}

  /** Takes an empty folder to work in. The exit code is that of the first command that fails. */
  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    // A user who runs only small jobs should not find OpenBLAS unpacked in the home folder.
    System.setProperty("org.bytedeco.javacpp.cachedir", folder.resolve("native").toString());
    StartUp.begin();
    System.exit(
        COMMANDS.stream()
            .mapToInt(line -> Commands.CLI.run(List.of(line.split(" ")), folder, Terminal.system()))
            .filter(code -> code != 0)
            .findFirst()
            .orElse(0));
  }
}
