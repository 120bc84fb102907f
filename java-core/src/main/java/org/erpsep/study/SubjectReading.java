package org.erpsep.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.erpsep.design.Term;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;

/**
 * What the second pass is to read from one subject's trials. All weights are over its stored
 * channels.
 */
final class SubjectReading {
  /** How one term is measured. */
  static final class Amplitude {
    final Term term;
    final double[] contrast;

    /** [own channel][bin]. */
    final double[][] filter;

    final double likeness;

    Amplitude(Term term, double[] contrast, double[][] filter, double likeness) {
      this.term = term;
      this.contrast = contrast;
      this.filter = filter;
      this.likeness = likeness;
    }
  }

  /** The waveforms of one term's cells, through a spatial filter. */
  static final class Trace {
    final Term term;

    /** [own channel]; NaN if the subject lacks the channel that it stands for. */
    final double[] filter;

    Trace(Term term, double[] filter) {
      this.term = term;
      this.filter = filter;
    }
  }

  final List<Amplitude> amplitudes;

  /** The place among those of the term that the tables describe. */
  final int chosen;

  /** That of each hypothesis, and last that of the component. */
  final List<Trace> traces;

  /** Over its own channels: the others' map, and its own for their time course. */
  final double[] map;

  final double[] ownMap;

  private SubjectReading(
      List<Amplitude> amplitudes, int chosen, List<Trace> traces, double[] map, double[] ownMap) {
    this.amplitudes = amplitudes;
    this.chosen = chosen;
    this.traces = traces;
    this.map = map;
    this.ownMap = ownMap;
  }

  /** Nothing of the subject itself enters its templates. */
  static SubjectReading of(
      int subject, StudyFit study, List<TestedHypothesis> tests, LeadingPattern whole) {
    SubjectFit fit = study.fits.get(subject);
    UnaryOperator<double[]> onStored =
        weights ->
            Matrices.flatten(
                study.montage.onStored(Matrices.transpose(new double[][] {weights}), fit.channels));
    List<Trace> traces = new ArrayList<>();
    for (TestedHypothesis test : tests) {
      int channel = Arrays.binarySearch(fit.channels, test.found.map.quoted()[0]);
      traces.add(
          new Trace(
              test.hypothesis.within,
              onStored.apply(
                  Vectors.of(
                      fit.channels.length, c -> channel < 0 ? Double.NaN : c == channel ? 1 : 0))));
    }
    List<Amplitude> amplitudes = new ArrayList<>();
    double[] map = new double[0];
    double[] ownMap = new double[0];
    for (Templates templates : study.templates) {
      Templates.Template template =
          templates.without(subject, TestedHypothesis.contrastOf(templates.term, tests));
      MatchedFilter filter = study.filter(subject, templates);
      double[][] pattern = Matrices.pick(template.pattern, fit.channels);
      double[][] shape = templates.shape(subject, template);
      if (amplitudes.size() == study.chosen) {
        LeadingPattern others =
            LeadingPattern.of(template.pattern).alignedWith(whole, template.pattern);
        map = Vectors.pick(others.map, fit.channels);
        ownMap = Matrices.apply(shape, others.course);
        traces.add(new Trace(templates.term, onStored.apply(filter.along(map))));
      }
      amplitudes.add(
          new Amplitude(
              templates.term,
              template.contrast,
              study.montage.onStored(filter.along(pattern), fit.channels),
              Vectors.cosine(Matrices.flatten(shape), Matrices.flatten(pattern))));
    }
    return new SubjectReading(amplitudes, study.chosen, traces, map, ownMap);
  }

  Trace component() {
    return traces.get(traces.size() - 1);
  }
}
