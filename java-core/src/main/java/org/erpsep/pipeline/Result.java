package org.erpsep.pipeline;

import java.util.ArrayList;
import java.util.Optional;
import org.erpsep.data.Components;
import org.erpsep.data.Details;
import org.erpsep.data.Recording;
import org.erpsep.eeglab.SetFile;
import org.erpsep.evidence.Evidence;
import org.erpsep.method.Denoiser;
import org.erpsep.method.Findings;
import org.erpsep.method.Selection;

/** What a run gave. */
public final class Result {
  public final Run run;
  public final Selection selection;

  /** The channels that took part, counted from 0. */
  public final int[] channels;

  public final Findings findings;

  /** One for each dimension of the rank, the fitted ones first; none from a denoiser. */
  public final Components components;

  public final int fitted;

  /** Of each component, on the fitted trials; NaN where there are no trials to average. */
  public final double[] snr;

  public final Optional<Evidence> evidence;

  Result(
      Run run,
      Selection selection,
      int[] channels,
      Findings findings,
      Components components,
      int fitted,
      double[] snr,
      Optional<Evidence> evidence) {
    this.evidence = evidence;
    this.run = run;
    this.selection = selection;
    this.channels = channels;
    this.findings = findings;
    this.components = components;
    this.fitted = fitted;
    this.snr = snr;
  }

  public boolean isDenoised() {
    return run.method instanceof Denoiser;
  }

  /** The recording after the run: a denoiser's has new samples. */
  public Recording recording() {
    return selection.recording;
  }

  /** What is stored as {@code etc.erpsep}. */
  public Details record() {
    Details record =
        new Details()
            .put("method", run.method.name)
            .put("version", Version.TEXT)
            .put("options", run.options.inEffect(findings.settled))
            .put("rank", components.count())
            .put("fitted", fitted)
            .put("snr", snr)
            .put("warnings", new ArrayList<>(findings.warnings))
            .put("details", findings.details);
    evidence.ifPresent(
        found -> record.put("heldoutsnr", found.heldOutSnr).put("pvalue", found.pValue));
    return record;
  }

  /** The dataset with this result in it. */
  public SetFile storedIn(SetFile dataset) {
    return storedIn(dataset, new Details());
  }

  /** The same, with more entries in the record. */
  public SetFile storedIn(SetFile dataset, Details more) {
    return (isDenoised() ? dataset.withSamples(recording().samples) : dataset)
        .edited(
            fields -> {
              if (!isDenoised()) {
                fields.replaceComponents(components, channels, findings.rejected);
              }
              fields.record(record().putAll(more), run.historyLine());
            });
  }
}
