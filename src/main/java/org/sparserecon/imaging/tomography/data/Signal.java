package org.sparserecon.imaging.tomography.data;

/** What the values of a scan are. */
public enum Signal {
  /** Counts if there are flats, and else line integrals. */
  AUTO,
  /** Proportional to the matter along each ray; no logarithm is taken. */
  LINE_INTEGRALS,
  /** The share of the beam that came through: 1 beside the sample. */
  TRANSMISSION,
  /** Raw intensities. Without flats, the brightest level is taken for the open beam. */
  COUNTS
}
