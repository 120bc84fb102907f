package org.erpsep.bss;

import java.util.Optional;
import org.erpsep.ajd.Solution;
import org.erpsep.ajd.Stopping;
import org.erpsep.linalg.FloatKernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;

/**
 * Maximum-likelihood ICA that learns each source's density on the way. The residual is the largest
 * entry of the relative gradient: E[score(y) y'] - I, plus that of {@link CorrelationPenalty}.
 */
final class AdaptiveSolver {
  /** The mean size of a source at the start. Its body then lies where the features vary most. */
  private static final double MEAN_SIZE = 1 / Math.sqrt(6);

  /**
   * The curvature is renewed after so many steps, and the densities too for the first few times.
   */
  private static final int INTERVAL = 10;

  private static final int DENSITY_FITS = 8;

  /** After a subsample, the densities are nearly right. */
  private static final int LATER_FITS = 2;

  /** The steps on each subsample. */
  private static final int SUBSAMPLE_STEPS = 70;

  /**
   * Where the samples are too few for a small subsample, the first steps only need a direction, and
   * take so many samples for each dimension. On 20 real recordings that saved an eighth of the
   * work.
   */
  private static final int ROUGH_SAMPLES = 20;

  private static final int ROUGH_STEPS = 2 * INTERVAL - 1;

  /**
   * Where a long stretch is much fainter than the rest, fine densities get a spike, and the loss
   * becomes too rough to descend. The residual then stays above this.
   */
  private static final double WANDERING = 0.03;

  /** The steps in a row that it may wander. No undamaged recording of 21 took so many. */
  private static final int PATIENCE = 100;

  /** Nothing is left to try after smooth densities, which can also settle late. */
  private static final int LAST_PATIENCE = 500;

  private final WhiteData data;
  private final Densities.Detail detail;
  private final ScorePass pass;
  private final Workers workers;

  /** The latest that were fitted, from which the next fit starts. */
  private Densities latest;

  /** An unmixing matrix W, with the densities and the part of the samples that judge it. */
  private final class Point implements QuasiNewton.Place<Point> {
    final double[][] unmixing;
    final Densities densities;
    final int strips;
    private final double[][] gradient;

    Point(double[][] unmixing, Densities densities, int strips) {
      this.unmixing = unmixing;
      this.densities = densities;
      this.strips = strips;
      gradient =
          Matrices.plus(
              Matrices.multiplyTransposed(pass.products(unmixing, densities, strips), unmixing),
              -1,
              Matrices.identity(unmixing.length));
      Matrices.addTo(gradient, 1, CorrelationPenalty.gradient(unmixing));
    }

    @Override
    public double[][] gradient() {
      return gradient;
    }

    @Override
    public Point after(double[][] step) {
      return new Point(QuasiNewton.relativeStep(unmixing, step), densities, strips);
    }

    @Override
    public double[][] tangent(double[][] step) {
      return QuasiNewton.relativeTangent(step);
    }
  }

  AdaptiveSolver(WhiteData data, Densities.Detail detail, Workers workers) {
    this.data = data;
    this.detail = detail;
    this.workers = workers;
    pass = new ScorePass(data, workers);
    latest = Densities.plain(data.dimensions);
  }

  /** Starts on growing subsamples, and ends on all samples. Empty if it only wanders there. */
  Optional<Solution> solve(double[][] start, Stopping stopping) {
    double[][] sizes = pass.means(start, data.strips.length, 1, AdaptiveSolver::addSizes);
    double[][] unmixing =
        Matrices.scaledRows(start, Vectors.of(start.length, i -> MEAN_SIZE / sizes[i][0]));
    int all = data.strips.length;
    int[] stages = data.stages(32, 8, 2, 1);
    int rough = data.stripsBeyond(ROUGH_SAMPLES * data.dimensions);
    if (4 * stages[0] > all && 2 * rough <= all && pass.covariance(rough).isPresent()) {
      unmixing = onSubsample(unmixing, rough, Math.min(ROUGH_STEPS, stopping.steps));
    }
    int fits = DENSITY_FITS;
    for (int strips : stages) {
      if (strips < all && pass.covariance(strips).isPresent()) {
        unmixing = onSubsample(unmixing, strips, Math.min(SUBSAMPLE_STEPS, stopping.steps));
        fits = LATER_FITS;
      }
    }
    return Optional.of(descend(unmixing, all, fits, stopping))
        .filter(end -> end.converged || end.steps == stopping.steps);
  }

  /** Descends until a subsample's own sampling error is reached, or for so many steps. */
  private double[][] onSubsample(double[][] start, int strips, int steps) {
    Stopping enough = new Stopping(0.1 / Math.sqrt(data.samplesIn(strips)), steps);
    return descend(start, strips, DENSITY_FITS, enough).unmixing;
  }

  private static void addSizes(float[] y, float[] sizes, float[] spare, double[] sum) {
    for (int i = 0; i < y.length; i++) {
      sizes[i] = Math.abs(y[i]);
    }
    sum[0] += FloatKernels.sum(sizes);
  }

  private Solution descend(double[][] start, int strips, int fits, Stopping stopping) {
    QuasiNewton descent = new QuasiNewton();
    Point point = refitted(start, strips);
    PairHessian hessian = hessian(point);
    int patience = detail == Densities.Detail.FINE ? PATIENCE : LAST_PATIENCE;
    int lastCalm = 0;
    for (int step = 0; ; step++) {
      if (step % INTERVAL == 0 && step > 0) {
        point = step < fits * INTERVAL ? refitted(point.unmixing, strips) : point;
        hessian = hessian(point);
      }
      double residual = Matrices.maxAbs(point.gradient());
      lastCalm = residual <= WANDERING ? step : lastCalm;
      if (stopping.isMet(step, residual) || step - lastCalm >= patience) {
        return new Solution(point.unmixing, step, residual, stopping);
      }
      point = descent.step(point, hessian::solve, QuasiNewton.Stride.forSamples(data.samples));
    }
  }

  private Point refitted(double[][] unmixing, int strips) {
    latest =
        latest.matching(
            pass.means(unmixing, strips, Densities.FEATURES, Densities::addFeatures),
            detail,
            workers);
    return new Point(unmixing, latest, strips);
  }

  private PairHessian hessian(Point point) {
    return new PairHessian(
        pass.curvature(point.unmixing, point.densities, point.strips),
        InfomaxSolver.LEAST_CURVATURE);
  }
}
