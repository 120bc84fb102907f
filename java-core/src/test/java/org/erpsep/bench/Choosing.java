package org.erpsep.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.erpsep.data.Dataset;
import org.erpsep.data.Warnings;
import org.erpsep.eeglab.SetFile;
import org.erpsep.linalg.Vectors;
import org.erpsep.measure.MeasureOptions;
import org.erpsep.option.Options;

/**
 * For benchmarks/run.py. Reads a .set file and chooses its trials, again and again. Prints the
 * seconds of reading and of choosing in the first round, and their medians in the later half.
 */
public final class Choosing {
  private static final int ROUNDS = 20;

  private Choosing() {}

  public static void main(String[] args) {
    Options options =
        Options.parse(
            "measure",
            MeasureOptions.ALL,
            Map.of("events", "a", "where", "load>2", "window", "0 100"));
    double[][] seconds = new double[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      Dataset dataset = SetFile.read(Path.of(args[0])).dataset();
      long read = System.nanoTime();
      MeasureOptions.select(dataset, options, new Warnings());
      seconds[0][round] = (read - start) / 1e9;
      seconds[1][round] = (System.nanoTime() - read) / 1e9;
    }
    for (double[] own : seconds) {
      System.out.println(
          own[0] + " " + Vectors.median(Arrays.copyOfRange(own, ROUNDS / 2, ROUNDS)));
    }
  }
}
