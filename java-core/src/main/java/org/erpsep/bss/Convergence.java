package org.erpsep.bss;

import org.erpsep.ajd.Solution;
import org.erpsep.data.Text;
import org.erpsep.method.Findings;

/** Records how an iteration ended. */
public final class Convergence {
  private Convergence() {}

  /** Adds the steps and the residual to the details, and warns if it did not converge. */
  public static void report(String what, Solution solution, String advice, Findings findings) {
    findings
        .details
        .put("converged", solution.converged ? 1 : 0)
        .put("iterations", solution.steps)
        .put("residual", solution.residual);
    if (!solution.converged) {
      findings.warn(
          "%s did not converge in %s: the residual is %.2g. %s",
          what, Text.count(solution.steps, "iteration"), solution.residual, advice);
    }
  }
}
