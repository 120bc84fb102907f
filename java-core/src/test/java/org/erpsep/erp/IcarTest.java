package org.erpsep.erp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.erpsep.data.Montage;
import org.erpsep.data.Recording;
import org.erpsep.data.Table;
import org.erpsep.data.Trials;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.measure.Scores;
import org.erpsep.pipeline.Result;
import org.erpsep.pipeline.Run;
import org.erpsep.signal.Butterworth;
import org.erpsep.simulate.Background;
import org.erpsep.simulate.Scenarios;
import org.erpsep.simulate.Simulation;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.erpsep.testing.Sweeps;
import org.junit.jupiter.api.Test;

class IcarTest {
  private static Recording bandPassedTutorial() {
    Recording tutorial = Fixtures.recording(Fixtures.TUTORIAL);
    Trials all = tutorial.all(Vectors.indices(32));
    return Fixtures.withData(
        tutorial,
        Matrices.ofRows(
            32,
            c ->
                Matrices.flatten(
                    Matrices.ofRows(80, k -> Butterworth.bandPass(all.row(c, k), 0.5, 35, 128)))));
  }

  private static double index(double snr, Function<Simulation, Object[]> options) {
    Background background = Background.of(Fixtures.recording(Fixtures.CONTINUOUS));
    return Checks.meanOverSeeds(
        Sweeps.size(8, 20),
        seed -> {
          Simulation lee =
              Scenarios.named("lee").make(Fixtures.options("snr", snr, "seed", seed), background);
          double[] filter =
              Fixtures.run("icar", lee.recording, options.apply(lee)).components.filters[0];
          return Scores.performanceIndex(
              lee.sources[3], Matrices.combine(filter, Fixtures.data(lee.recording)));
        });
  }

  private static double index(double snr, String reference) {
    return index(
        snr,
        lee -> new Object[] {"events", "stimulus", "window", "575 725", "reference", reference});
  }

  @Test
  void thePapersSimulation() {
    double r2 = index(0, "discriminative");
    Function<Simulation, Object[]> ceiling = lee -> new Object[] {"reference", lee.sources[3]};
    assertThat(r2).isGreaterThanOrEqualTo(19);
    assertThat(r2 - index(0, "fixed")).isGreaterThanOrEqualTo(3);
    assertThat(index(0, "binary")).isCloseTo(r2, within(1.0));
    assertThat(index(0, "smoothed")).isGreaterThan(r2 + 1);
    assertThat(index(-10, ceiling) - index(-10, "discriminative")).isBetween(0.0, 1.0);
  }

  private static double reactionTimeCorrelation(Recording recording, Object... options) {
    Map<String, Object> values = Fixtures.options(options);
    values.put("window", "300 500");
    Table table =
        Fixtures.measure(
                Fixtures.stored(new Run("icar", values).on(recording)),
                "component",
                1,
                "window",
                "250 650",
                "lowpass",
                6)
            .measurement
            .table;
    double[] times = table.numbers("rt_ms");
    int[] answered =
        IntStream.range(0, times.length).filter(k -> !Double.isNaN(times[k])).toArray();
    assertThat(answered).hasSize(74);
    return Vectors.correlation(
        Vectors.pick(times, answered), Vectors.pick(table.numbers("peak_ms"), answered));
  }

  @Test
  void latencyFollowsReactionTimeAndKMeansFindsTheRegion() {
    Recording tutorial = bandPassedTutorial();
    assertThat(reactionTimeCorrelation(tutorial)).isGreaterThanOrEqualTo(0.45);
    assertThat(reactionTimeCorrelation(tutorial, "reference", "smoothed"))
        .isGreaterThanOrEqualTo(0.45);
    assertThat(Fixtures.run("icar", tutorial).findings.details.matrix("regions")[0])
        .containsExactly(new double[] {312, 500}, within(25.0));
  }

  @Test
  void blinkDeflationRescuesTheLatencies() {
    Recording tutorial = bandPassedTutorial();
    double[] front = Montage.place("Fpz").direction();
    double[] map =
        Vectors.of(
            32,
            c ->
                !tutorial.channels.get(c).hasPosition()
                    ? 0.5
                    : Math.exp(4 * (Kernels.dot(tutorial.channels.get(c).direction(), front) - 1)));
    double[][] figures =
        Matrices.ofRows(
            8,
            seed -> {
              Random random = Randoms.seeded(seed);
              double[] blinks =
                  Matrices.flatten(
                      Matrices.ofRows(
                          80,
                          k -> {
                            double size =
                                random.nextDouble() < 0.7 ? Randoms.uniform(150, 250, random) : 0;
                            double peak = 400 + 50 * random.nextGaussian();
                            return Vectors.of(
                                384,
                                t ->
                                    size
                                        * Math.exp(
                                            -0.5 * Math.pow((tutorial.axis.ms(t) - peak) / 60, 2)));
                          }));
              Recording blinking =
                  Fixtures.withData(
                      tutorial,
                      Matrices.plus(
                          Fixtures.data(tutorial),
                          1,
                          Matrices.of(32, blinks.length, (c, t) -> map[c] * blinks[t])));
              Result result = Fixtures.run("icar", blinking, "window", "300 500", "deblink", "FPz");
              assertThat(result.findings.rejected.stream()).containsExactly(1);
              assertThat(Vectors.correlation(result.components.maps[1], map)).isGreaterThan(0.95);
              return new double[] {
                reactionTimeCorrelation(blinking),
                reactionTimeCorrelation(blinking, "deblink", "FPz")
              };
            });
    assertThat(Matrices.meanRow(figures)[0]).isLessThan(0.25);
    assertThat(Matrices.meanRow(figures)[1]).isGreaterThanOrEqualTo(0.4);
  }

  @Test
  void severalRegionsGiveSeveralResponsesWithTheirReferencesPolarity() {
    Simulation lee = Fixtures.simulate("lee", "snr", 15);
    Result result =
        Fixtures.run("icar", lee.recording, "events", "stimulus", "window", "575 725 130 170");
    double[][] sources = Matrices.multiply(result.components.filters, Fixtures.data(lee.recording));
    assertThat(result.fitted).isEqualTo(2);
    assertThat(Vectors.correlation(sources[0], lee.sources[3])).isGreaterThan(0.97);
    assertThat(Vectors.correlation(sources[1], lee.sources[1])).isLessThan(-0.9);
    assertThat(Vectors.correlation(sources[0], sources[1])).isCloseTo(0, within(1e-9));
  }

  @Test
  void closenessKeepsItsBoundAndHelpsTheFixedReference() {
    Simulation lee = Fixtures.simulate("lee");
    Function<Double, Result> fit =
        closeness ->
            Fixtures.run(
                "icar",
                lee.recording,
                "events",
                "stimulus",
                "window",
                "575 725",
                "reference",
                "fixed",
                "closeness",
                closeness);
    Result loose = fit.apply(0.99);
    Result tight = fit.apply(1.0);
    assertThat(loose.findings.warnings).isEmpty();
    assertThat(
            loose.findings.details.numbers("correlation")[0]
                / tight.findings.details.numbers("correlation")[0])
        .isBetween(0.9899, 0.9999);
    ToDoubleFunction<Result> index =
        result ->
            Scores.performanceIndex(
                lee.sources[3],
                Matrices.combine(result.components.filters[0], Fixtures.data(lee.recording)));
    assertThat(index.applyAsDouble(loose)).isGreaterThan(index.applyAsDouble(tight));
  }

  @Test
  void aRecordedReferenceGivesItsRegression() {
    double[][] data = Fixtures.data(Fixtures.demo());
    Result result =
        Fixtures.run("icar", Fixtures.continuous(data), "refchannel", 1, "channels", "2:19");
    double[] source =
        Matrices.combine(result.components.filters[0], Arrays.copyOfRange(data, 1, 19));
    double[] residual =
        Vectors.plus(
            Vectors.standardised(data[0]),
            -Vectors.correlation(source, data[0]),
            Vectors.standardised(source));
    IntStream.range(1, 19)
        .forEach(
            c -> assertThat(Vectors.correlation(residual, data[c])).isCloseTo(0, within(1e-9)));
  }

  @Test
  void badInputNamesItsCause() {
    Checks.assertRefused(
        () -> Fixtures.run("icar", Fixtures.demo(), "window", "300 1500"), "outside");
    Checks.assertRefused(
        () -> Fixtures.run("icar", Fixtures.demo(), "events", "oddball"), "'oddball'", "target");
    Checks.assertRefused(
        () -> Fixtures.run("icar", Fixtures.demo(), "reference", new double[] {1, 2, 3}),
        "3 values",
        "10240");
    Checks.assertRefused(
        () -> Fixtures.run("icar", Fixtures.demo(), "window", "-200 800"), "constant");
    Result calm = Fixtures.run("icar", Fixtures.demo(), "deblink", "Fp1", "blinkthreshold", 900);
    assertThat(calm.findings.warnings).anyMatch(warning -> warning.contains("blink threshold"));
    assertThat(calm.fitted).isEqualTo(1);
  }
}
