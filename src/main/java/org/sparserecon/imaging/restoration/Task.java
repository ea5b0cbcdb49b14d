package org.sparserecon.imaging.restoration;

/** What a restoration is for. */
public enum Task {
  DECONVOLVE,
  DENOISE,
  INPAINT
}
