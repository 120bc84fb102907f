package org.erpsep.model;

import java.util.function.Function;
import org.erpsep.data.InputException;
import org.erpsep.data.Moments;
import org.erpsep.data.Products;
import org.erpsep.linalg.Eigen;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Whitening;
import org.erpsep.linalg.Workers;
import org.erpsep.signal.Autocovariances;
import org.erpsep.signal.Toeplitz;

/**
 * The noise of binned trials, in few enough numbers to learn from tens of them: uncorrelated axes
 * in space, each stationary in time with its own spectrum.
 */
public final class NoiseModel {
  /**
   * The ridge of a model that is learnt without the labels. It keeps a direction in which the
   * trials hardly vary from counting more than 25 times a typical channel.
   */
  public static final double BLIND_RIDGE = 0.04;

  /** White noise that is added to each axis, whose variance is about 1. */
  private static final double WHITE = 0.03;

  /** A filter counts the trials' levels with so many times their variance, since they drift. */
  private static final double LEVEL_CAUTION = 5;

  /** Beyond this the level is ignored anyway, and the covariance would lose its precision. */
  private static final double LARGEST_LEVEL = 1e7;

  /** [channel][channel]: the covariance of the residuals, each less its own means. */
  public final double[][] spatial;

  /** The axes, from the slowest noise to the fastest. */
  public final Whitening space;

  /** [axis][lag]: the first row of each axis's covariance K over time. */
  public final double[][] temporal;

  /**
   * The same with the levels at their own variance, which is right for an estimate of a waveform.
   */
  public final double[][] plainTemporal;

  /** [axis][lag], of the trials less their own means. */
  private final double[][] autocovariances;

  private NoiseModel(
      double[][] spatial, Whitening space, double[][] autocovariances, double[] levelVariances) {
    this.spatial = spatial;
    this.space = space;
    this.autocovariances = autocovariances;
    temporal =
        Matrices.ofRows(
            space.dimensions(),
            axis -> regularised(autocovariances[axis], LEVEL_CAUTION * levelVariances[axis]));
    plainTemporal =
        Matrices.ofRows(
            space.dimensions(), axis -> regularised(autocovariances[axis], levelVariances[axis]));
  }

  /**
   * Learns it from the residuals of whole trials.
   *
   * @param lags the bins that K is to span
   * @param ridge the share of a channel's variance, at most the median one's, that is added to it
   * @param whitener whitens a covariance over channels, in the dimensions that may be used
   */
  public static NoiseModel of(
      Regression fit,
      int lags,
      double ridge,
      Function<double[][], Whitening> whitener,
      Workers workers) {
    Moments moments = new Moments(fit.weightedResiduals(), workers);
    Whitening white = whitener.apply(withRidge(moments.within(), ridge));
    double[][] steps = Products.secondMoment(moments.trials.steps(), workers);
    Whitening space = white.rotated(reversed(Eigen.of(white.transform(steps)).vectors));
    return new NoiseModel(
        moments.within(),
        space,
        Autocovariances.of(space.filters, moments.trialCentred(), lags, workers),
        levelVariances(space, moments));
  }

  /** A whitener that keeps every dimension in which the trials vary. */
  public static Whitening whitenFully(double[][] covariance) {
    Whitening space = Whitening.of(covariance, 1e-12);
    if (space.dimensions() == 0) {
      throw InputException.data(
          "Its trials do not vary. Give single trials, and not copies of an average.");
    }
    return space;
  }

  /** For the same trials with another baseline, which changes their levels and nothing else. */
  public NoiseModel withLevelsOf(Regression fit, Workers workers) {
    return new NoiseModel(
        spatial,
        space,
        autocovariances,
        levelVariances(space, new Moments(fit.weightedResiduals(), workers)));
  }

  /** On each axis, the variance of the trials' means. */
  private static double[] levelVariances(Whitening space, Moments moments) {
    double[][] levels = Matrices.multiply(space.filters, moments.trialMeans());
    return Vectors.of(
        levels.length, axis -> Kernels.dot(levels[axis], levels[axis]) / levels[axis].length);
  }

  private static double[][] withRidge(double[][] covariance, double ridge) {
    double median = Vectors.median(Matrices.diagonal(covariance));
    return Matrices.of(
        covariance.length,
        covariance.length,
        (i, j) -> covariance[i][j] + (i == j ? ridge * Math.min(covariance[i][i], median) : 0));
  }

  private static double[][] reversed(double[][] rows) {
    return Matrices.ofRows(rows.length, i -> rows[rows.length - 1 - i]);
  }

  /** Tapered, with white noise on the diagonal and the variance of the levels everywhere. */
  private static double[] regularised(double[] covariance, double levelVariance) {
    double level = Math.min(LARGEST_LEVEL, levelVariance);
    return Vectors.of(
        covariance.length,
        lag ->
            covariance[lag] * (1 - lag / (2.0 * covariance.length))
                + level
                + (lag == 0 ? WHITE : 0));
  }

  /** K^-1 d on each axis; both are [axis][bin]. */
  public double[][] solve(double[][] waveforms) {
    return Matrices.ofRows(
        waveforms.length, axis -> new Toeplitz(temporal[axis], waveforms[axis]).solution);
  }
}
