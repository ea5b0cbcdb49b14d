package org.sparserecon.imaging.simulation;

import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/** Objects to simulate, in 2D and 3D. */
public enum Phantom {
  /** Cells with filaments, a nucleus and moving vesicles, which the channels share out. */
  CELLS,
  /** Bright points of unequal strength, the same in every channel and frame. */
  BEADS,
  /** The head of Shepp and Logan, with raised contrast; ellipsoids in a stack. */
  SHEPP_LOGAN,
  /** Crowded points of very unequal strength. */
  POINTS,
  /** Thin fibres that cross. */
  FIBRES,
  /** Filled, mottled cells with bright membranes. */
  TISSUE,
  /** An oval with pores and grains. */
  ROCK;

  /** One channel of one frame, with values from 0 to 1. */
  public Volume draw(
      Shape shape, int channel, int channels, int frame, long seed, Monitor monitor) {
    Volume volume = unscaled(shape, channel, channels, frame, seed, monitor);
    double peak = volume.normMax();
    volume.setMapped(volume, volume, (value, same) -> peak > 0 ? Math.max(0, value / peak) : 0);
    return volume;
  }

  private Volume unscaled(
      Shape shape, int channel, int channels, int frame, long seed, Monitor monitor) {
    switch (this) {
      case CELLS:
        return Cell.culture(shape, channel, channels, frame, seed, monitor);
      case BEADS:
        return Specimens.beads(shape, seed);
      case SHEPP_LOGAN:
        return SheppLogan.draw(shape, monitor);
      case POINTS:
        return Specimens.points(shape, seed);
      case FIBRES:
        return Specimens.fibres(shape, seed);
      case TISSUE:
        return Specimens.tissue(shape, seed);
      case ROCK:
        double radius = 0.42 * Math.min(shape.width, shape.height);
        double halfHeight = shape.depth == 1 ? Ellipsoid.ENDLESS : 0.4 * shape.depth;
        return Solids.rock(radius, halfHeight, 40, 1, seed).draw(shape);
    }
    throw new AssertionError(this);
  }
}
