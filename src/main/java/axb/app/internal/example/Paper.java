package axb.app.internal.example;

import axb.app.internal.cli.ExitCode;
import axb.app.internal.cli.Invocation;
import axb.app.internal.command.Solve;
import java.io.IOException;

/** The numerical example of Zeng, Liang, Hong and Chen, section V. */
final class Paper implements Example {
  private static final String JOB =
      """
      # The numerical example of Zeng, Liang, Hong and Chen (arXiv:1708.01833), as printed.
      A = A.csv
      B = B.csv
      F = F.csv
      structure = RRR
      graph = ring
      agents = 4
      no-scaling = true
      init = zero
      report = report.html
      """;

  private static final String WHY_ONE_OF_MANY =
      """

      X is one of many: B is 4 x 2, so the data fix only XB = [-0.08 -1.02; 0.6 1.7] and the residual.
      The rest depends on the start. This run starts from zero; the paper prints no start, and its X differs a little.
      """;

  @Override
  public String name() {
    return "paper";
  }

  @Override
  public String summary() {
    return "The paper's example as printed: RRR on a ring of four, unscaled, from zero.";
  }

  @Override
  public int run(Folder folder, Invocation call) throws IOException {
    folder.putJob(JOB);
    folder.put("A.csv", "2.0,1.0\n4.0,3.0\n1.0,3.0\n2.0,4.0\n");
    folder.put("B.csv", "1.0,2.0\n3.0,2.0\n2.0,4.0\n2.0,1.0\n");
    folder.put("F.csv", "0.0,0.0\n2.0,1.0\n3.0,5.0\n1.0,4.0\n");
    int code = new Solve().run(folder.onJob());
    if (code == ExitCode.SUCCESS && !folder.isEdited()) {
      call.terminal().say(WHY_ONE_OF_MANY);
    }
    folder.signOff("solve");
    return code;
  }
}
