package org.erpsep.reproduce;

import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.measure.Scores;
import org.erpsep.pipeline.Result;
import org.erpsep.simulate.Simulation;

/** How well the single peaks of Yoo's scenario were separated. */
public final class YooFigures {
  private static final int PULSES = 11;

  /** The mean correlation of a pulse with its match. */
  public final double correlation;

  /** The mean angle in radians between a pulse's true and estimated filter. */
  public final double angle;

  public YooFigures(Simulation simulation, Result result) {
    double[][] data = simulation.recording.all(result.channels).trial(0);
    double[][] truth = Matrices.ofRows(PULSES, i -> Vectors.centred(simulation.sources[i]));
    double[][] found =
        Matrices.ofRows(
            result.fitted,
            i -> Vectors.centred(Matrices.combine(result.components.filters[i], data)));
    double[][] filters =
        Matrices.solve(
            Matrices.multiplyTransposed(simulation.maps, simulation.maps), simulation.maps);
    int[] partner = Scores.match(truth, found);
    correlation = Vectors.mean(Scores.similarities(truth, found));
    angle =
        Vectors.mean(
            Vectors.of(
                PULSES,
                i ->
                    StrictMath.acos(
                        Math.min(
                            1,
                            Math.abs(
                                Vectors.cosine(
                                    filters[i], result.components.filters[partner[i]]))))));
  }
}
