package org.erpsep.reproduce;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.erpsep.data.Text;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.measure.Scores;
import org.erpsep.pipeline.Result;
import org.erpsep.pipeline.Run;
import org.erpsep.simulate.DipoleFit;
import org.erpsep.simulate.Simulation;

/** The experiments of each paper. Figures in brackets are those that the paper's text states. */
final class Papers {
  private static final String ICAR = "icar, events stimulus, window 575 725, reference ";
  private static final List<String> LEE =
      Arrays.asList(
          ICAR + "fixed",
          ICAR + "discriminative",
          ICAR + "binary",
          "infomax, tolerance 1e-4",
          "fastica",
          "jade",
          ICAR + "smoothed");
  private static final List<String> METSOMAA =
      Arrays.asList(
          "muca",
          "muca, ajd jdi",
          "muca, ajd acdc",
          "muca, polish on",
          "muca, filter off",
          "muca, filter off, ajd pham",
          "blockefica",
          "barbi",
          "fastica, nonstationary on",
          "sobi");

  private Papers() {}

  static void lemm(Experiments lab) {
    lab.heading(
        "Lemm 2006: median gain in SNR over plain SOBI",
        "ERP amplitude",
        "lags 1 to 5",
        "lags 1 to 20");
    for (double sigma : new double[] {0.01, 0.05, 0.1, 0.3, 0.8, 1.5, 3, 10}) {
      double[][] gains =
          lab.overSeeds(
              "lemm",
              "sigma " + sigma,
              simulation ->
                  Stream.of(5, 20)
                      .mapToDouble(
                          lags ->
                              Experiments.fit("regbss, lags " + lags, simulation)
                                  .findings
                                  .details
                                  .number("gain"))
                      .toArray());
      lab.row(
          Text.exact(sigma),
          2,
          Stream.of(gains).mapToDouble(Vectors::median).toArray(),
          sigma < 0.1 ? "1" : sigma == 0.8 ? "2.8" : "");
    }
  }

  static void lee(Experiments lab) {
    leeSweep(
        lab,
        "latency deviation (ms)",
        "jitter",
        new int[] {0, 50, 100},
        "15.0",
        "23.6",
        "21.6",
        "18.3",
        "12.5",
        "12.5");
    leeSweep(
        lab,
        "SNR (dB)",
        "snr",
        new int[] {-15, -10, 0, 10, 15},
        "15.1",
        "22.5",
        "20.8",
        "17.5",
        "12.1",
        "12.0");
  }

  private static void leeSweep(
      Experiments lab, String label, String option, int[] values, String... paper) {
    lab.heading(
        "Lee 2016: performance index in dB, by " + label,
        label,
        "r1",
        "r2",
        "r3",
        "Infomax",
        "FastICA",
        "JADE",
        "smoothed",
        "least-squares ceiling");
    double[][] rows =
        Matrices.ofRows(
            values.length,
            i -> {
              double[] row =
                  lab.means(
                      "lee",
                      option + " " + values[i],
                      lee ->
                          Stream.concat(
                                  LEE.stream().map(call -> Experiments.fit(call + ", pca 48", lee)),
                                  Stream.of(
                                      new Run(
                                              "icar",
                                              Collections.singletonMap("reference", lee.sources[3]))
                                          .on(lee.recording)))
                              .mapToDouble(result -> bestIndex(lee, result))
                              .toArray());
              lab.row(String.valueOf(values[i]), 1, row);
              return row;
            });
    lab.row("mean", 1, Matrices.meanRow(rows), paper);
  }

  private static double bestIndex(Simulation lee, Result result) {
    return Stream.of(
            Matrices.multiply(
                Arrays.copyOf(result.components.filters, result.fitted),
                lee.recording.all(result.channels).trial(0)))
        .mapToDouble(source -> Scores.performanceIndex(lee.sources[3], source))
        .max()
        .orElse(Double.NaN);
  }

  static void metsomaa(Experiments lab) {
    lab.heading(
        "Metsomaa 2017: accepted components of 20",
        "change from noise 1, 150 trials, condition 50",
        "FFDiag",
        "J-Di",
        "ACDC",
        "polished",
        "unfiltered",
        "Pham",
        "Block EFICA",
        "BARBI",
        "FastICA-ns",
        "SOBI");
    Map<String, String[]> paper = new HashMap<>();
    paper.put("noise 0", new String[] {"", "", "", "", "", "", "", "", "", "4.0"});
    paper.put("noise 1", new String[] {"14", "14", "", "", "", "4 to 7", "4 to 7", "", "4 to 7"});
    paper.put("condition 1", new String[] {"20", "20", "", "", "", "", "9", "", "9"});
    for (String change :
        Arrays.asList(
            "noise 0",
            "noise 0.5",
            "noise 1",
            "noise 2",
            "trials 50",
            "trials 300",
            "condition 1",
            "condition 300")) {
      lab.row(
          change,
          1,
          lab.means(
              "metsomaa",
              change,
              simulation ->
                  METSOMAA.stream()
                      .mapToDouble(
                          call ->
                              Scores.accepted(
                                  simulation.maps,
                                  Experiments.fit(call, simulation).components.maps))
                      .toArray()),
          paper.getOrDefault(change, new String[0]));
    }
    dipoles(lab);
  }

  private static void dipoles(Experiments lab) {
    lab.heading(
        "Metsomaa 2017: dipoles of 5 that MUCA finds in EEG",
        "background level",
        "map matched, pca 20",
        "within 5 mm, pca 20",
        "map matched, pca 30",
        "within 5 mm, pca 30",
        "within 5 mm, from the true waveforms",
        "within 5 mm, from the true maps");
    for (int level : new int[] {1, 3, 7}) {
      lab.row(
          String.valueOf(level),
          1,
          lab.means("dipoles", "level " + level, Papers::dipolesFound),
          "",
          "",
          "",
          level == 7 ? "over 4" : "");
    }
  }

  private static double[] dipolesFound(Simulation dipoles) {
    DipoleFit fit = new DipoleFit(dipoles.recording.channels);
    DoubleStream.Builder counts = DoubleStream.builder();
    for (int pca : new int[] {20, 30}) {
      Result result = Experiments.fit("muca, pca " + pca, dipoles);
      double[][] maps = Arrays.copyOf(result.components.maps, result.fitted);
      counts.add(Scores.accepted(dipoles.maps, maps)).add(fit.countWithin(5, dipoles, maps));
    }
    return counts
        .add(fit.countWithin(5, dipoles, dipoles.regressedMaps()))
        .add(fit.countWithin(5, dipoles, dipoles.maps))
        .build()
        .toArray();
  }

  static void blocks(Experiments lab) {
    lab.heading(
        "Koldovsky 2009 and Tichavsky 2009: interference in dB, on sources that change in blocks",
        "sources",
        "Block EFICA",
        "BARBI",
        "FastICA",
        "SOBI",
        "Cramer-Rao bound");
    for (String kind : Arrays.asList("laplace", "gauss", "ar")) {
      double[] ratios = lab.means("blocks", "sources " + kind, Papers::interferences);
      lab.row(kind, 1, Arrays.stream(ratios).map(ratio -> 10 * StrictMath.log10(ratio)).toArray());
    }
  }

  private static double[] interferences(Simulation blocks) {
    DoubleStream methods =
        Stream.of("blockefica", "barbi", "fastica", "sobi")
            .mapToDouble(
                method -> blocks.interference(Experiments.fit(method, blocks).components.filters));
    return DoubleStream.concat(methods, DoubleStream.of(blocks.truth.numberOrNan("bound")))
        .toArray();
  }

  static void yoo(Experiments lab) {
    lab.heading(
        "Yoo 2006: the 11 single peaks",
        "data",
        "spp: angle (rad)",
        "Infomax: angle (rad)",
        "spp: correlation",
        "Infomax: correlation");
    for (String data : Arrays.asList("noise 0", "noise 0.01", "noise 0.05, sensors 32")) {
      boolean many = data.contains("sensors");
      lab.row(
          data + (many ? ", smooth 2" : ""),
          3,
          lab.means(
              "yoo",
              data,
              yoo -> {
                YooFigures peaks =
                    new YooFigures(
                        yoo, Experiments.fit("spp, pca 16, smooth " + (many ? 2 : 0), yoo));
                YooFigures ica = new YooFigures(yoo, Experiments.fit("infomax, pca 16", yoo));
                return new double[] {peaks.angle, ica.angle, peaks.correlation, ica.correlation};
              }),
          data.equals("noise 0") ? new String[] {"0.07", "0.27"} : new String[0]);
    }
  }

  static void iyer(Experiments lab) {
    lab.heading(
        "Iyer 2007: denoised trials",
        "SNR, method",
        "r_mean",
        "NRF",
        "gain",
        "correlation with the true latency");
    List<String> calls =
        Arrays.asList("wavelet, threshold 0", "wavelet, levels 7", "wavelet", "iica");
    String[][] paper = {{"0.35", "0.5", "", "0.73"}, {"0.65", "0.8", "", "0.98"}};
    for (int level = 0; level < 2; level++) {
      String snr = level == 0 ? "0.2" : "1";
      for (String call : calls) {
        lab.row(
            snr + ", " + (call.contains("threshold") ? "raw trials" : call),
            2,
            lab.means(
                "iyer",
                "snr " + snr,
                iyer -> {
                  IyerFigures figures =
                      new IyerFigures(iyer, Experiments.fit(call, iyer).recording());
                  return new double[] {
                    figures.meanCorrelation, figures.noiseReduction, figures.gain, figures.latency
                  };
                }),
            paper[level][calls.indexOf(call)],
            calls.indexOf(call) % 2 == 1 ? "over 1" : "");
      }
    }
  }
}
