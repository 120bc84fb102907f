package org.erpsep.bss;

import org.erpsep.ajd.Solution;
import org.erpsep.ajd.Stopping;
import org.erpsep.data.Components;
import org.erpsep.data.Moments;
import org.erpsep.data.Text;
import org.erpsep.linalg.Whitening;
import org.erpsep.method.Findings;
import org.erpsep.method.FitData;
import org.erpsep.method.Separator;
import org.erpsep.option.Option;

/** ICA that learns each source's density, as AMICA does, and leaves glitches out. */
public final class Adaptive extends Separator {
  /**
   * At 1e-3 the descent often stops on a plateau, before line noise has come apart from the rest.
   */
  private static final Option<Double> TOLERANCE = Iteration.tolerance(1e-4);

  public Adaptive() {
    super(
        "adaptive",
        Kind.GENERAL,
        "Adaptive ICA (learns each source's density)",
        "Samples beyond five times the median Mahalanobis distance were left out. Independent"
            + " components were found by maximum likelihood, with each source's density learnt from"
            + " the data and a penalty on correlations above "
            + CorrelationPenalty.FREE
            + ", by preconditioned L-BFGS (Ablin, Cardoso and Gramfort 2018, IEEE Trans. Signal"
            + " Process. 66:4040).",
        TOLERANCE,
        Iteration.MAX_STEPS);
  }

  @Override
  public Components fit(FitData input, Findings findings) {
    Moments kept = Glitches.without(input);
    Whitening whitening = input.whiten(kept, findings);
    int leftOut = input.moments.trials.total() - kept.trials.total();
    findings.details.put("leftout", leftOut);
    findings.note(
        "Left out as glitches: %d of %s.",
        leftOut, Text.count(input.moments.trials.total(), "sample"));
    Stopping stopping =
        new Stopping(input.options.get(TOLERANCE), input.options.get(Iteration.MAX_STEPS))
            .reporting(input.progress.of("Adaptive ICA"));
    Solution solution =
        new AdaptiveSolver(Iteration.whitened(input, kept.centred(), whitening), input.workers)
            .solve(AdaptiveStart.of(kept.trials, whitening, input.workers), stopping);
    Convergence.report("Adaptive ICA", solution, Iteration.ADVICE, findings);
    return Components.unmixing(solution.unmixing, whitening).byVariance(kept.total());
  }
}
