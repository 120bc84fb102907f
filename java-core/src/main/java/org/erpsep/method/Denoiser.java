package org.erpsep.method;

import java.util.Arrays;

/** A method that replaces the samples of the chosen channels and trials. */
public abstract class Denoiser extends Method {
  protected Denoiser(String name, String title, String description, Option<?>... own) {
    super(
        name,
        Kind.DENOISER,
        title,
        description,
        Arrays.asList(own),
        Arrays.asList(Common.EVENTS, Common.TRIALS, Common.CHANNELS, Common.SEED, Common.THREADS));
  }

  public abstract void denoise(Cleaning cleaning, Findings findings);
}
