package axb.algorithms.internal.engine;

import axb.algorithms.Penalty;
import axb.algorithms.StandardOptions;
import axb.algorithms.Status;
import axb.algorithms.internal.method.lsqr.ErrorCheck;
import axb.algorithms.internal.method.qr.GrowthCurve;
import axb.algorithms.internal.operator.OptimalityCheck;
import axb.algorithms.internal.operator.ScaledProblem;
import axb.algorithms.internal.operator.WellPosedness;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Method;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Tree;
import axb.algorithms.pooling.PoolingMethod;
import org.ejml.data.DMatrixRMaj;

/** What every run does around its method: find the layout, then check the answer and count. */
final class AgentProgram {

  private AgentProgram() {}

  static Step<Outcome> of(Assignment job, Host host, Barrier barrier) {
    Tree tree = new Tree(job.graph(), job.id());
    BlockTable shared = job.table();
    return (shared == null ? BlockTable.alongTree(job, tree) : Step.done(shared))
        .map(table -> new AgentContext(job, table.layout(), tree, host, barrier))
        .then(
            agent ->
                answered(agent)
                    .then(
                        answer ->
                            Totals.count(
                                agent, withObjective(answer, agent.settings().penalty()))));
  }

  private static Step<Answer> answered(AgentContext agent) {
    Suitability.require(agent.job().method(), agent.layout(), agent.graph(), agent.settings());
    boolean masked = agent.settings().get(StandardOptions.MASKED);
    // A pooling method masks its own sums.
    return masked && !(agent.job().method() instanceof PoolingMethod)
        ? MaskedRun.of(agent, AgentProgram::answeredWithErrors)
        : CondensedRun.of(agent).then(AgentProgram::answeredWithErrors);
  }

  /** The errors come first, so that a job that has none is refused before a long run. */
  private static Step<Answer> answeredWithErrors(AgentContext agent) {
    return agent.settings().get(StandardOptions.ERRORS)
        ? GrowthCurve.errors(agent)
            .then(errors -> checked(agent).map(answer -> withErrors(answer, errors)))
        : checked(agent);
  }

  private static Answer withErrors(Answer answer, DMatrixRMaj errors) {
    boolean found =
        answer.status() == Status.CONVERGED
            || (answer.status().success()
                && answer.optimality().orElseThrow() <= OptimalityCheck.WORST_OPTIMALITY);
    return found
        ? answer.withStandardErrors(errors)
        : answer.withWarning(
            "There are no standard errors, since this X is not yet the least-squares solution.");
  }

  private static Step<Answer> checked(AgentContext agent) {
    return solved(agent)
        .then(answer -> measured(agent, answer))
        .then(answer -> WellPosedness.check(agent, answer));
  }

  private static Step<Answer> solved(AgentContext agent) {
    Method method = agent.job().method();
    agent.barrier().enter(Stage.SOLVING, !Methods.isBuiltIn(method));
    // A built-in method says which of its rounds are the algorithm's. Of a plug-in, all are.
    return Methods.isBuiltIn(method)
        ? method.solve(agent)
        : agent.statistics().count(() -> method.solve(agent));
  }

  private static Step<Answer> measured(AgentContext agent, Answer answer) {
    agent.barrier().enter(Stage.MEASURING, false);
    if (answer.X().numRows != agent.layout().r() || answer.X().numCols != agent.layout().p()) {
      throw new IllegalStateException(agent.job().method().name() + " gave X the wrong shape");
    }
    if (answer.residual().isEmpty()
        && agent.settings().get(StandardOptions.MASKED)
        && agent.pooledForm() == null) {
      throw new IllegalStateException(
          agent.job().method().name() + " must measure its own answer under masks");
    }
    return answer.residual().isPresent()
        ? Step.done(answer)
        : ScaledProblem.of(agent).then(problem -> judged(problem, answer));
  }

  private static Step<Answer> judged(ScaledProblem given, Answer claimed) {
    boolean chosen = given.penalty().choosesRidge() && claimed.ridge().isPresent();
    ScaledProblem problem = chosen ? given.withRidge(claimed.ridge().getAsDouble()) : given;
    ErrorCheck check =
        new ErrorCheck(problem, problem.kernels(100), OptimalityCheck.WORST_OPTIMALITY);
    return new OptimalityCheck(problem).judge(claimed).then(check::judge);
  }

  private static Answer withObjective(Answer answer, Penalty given) {
    Penalty used = given.withRidge(answer.ridge().orElse(given.ridge()));
    double residual = answer.residual().orElseThrow();
    return answer
        .withRidge(used.ridge())
        .withObjective(0.5 * residual * residual + used.of(answer.X()));
  }
}
