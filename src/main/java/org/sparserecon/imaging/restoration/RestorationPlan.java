package org.sparserecon.imaging.restoration;

import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.restoration.Tiling.Tile;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.solver.Outcome;

/** Deconvolves, denoises or inpaints one channel, tile by tile. NaN pixels count as missing. */
final class RestorationPlan implements Plan {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final Blur blur;
  private final TileRestorer restorer;
  private final Tiling tiling;
  private final int tileSize;
  private final boolean points;

  RestorationPlan(
      Shape shape, Blur blur, TileRestorer restorer, Tiling tiling, int tileSize, boolean points) {
    this.shape = shape;
    this.blur = blur;
    this.restorer = restorer;
    this.tiling = tiling;
    this.tileSize = tileSize;
    this.points = points;
  }

  @Override
  public Plan stronger(double factor) {
    return new RestorationPlan(shape, blur, restorer.stronger(factor), tiling, tileSize, points);
  }

  @Override
  public Shape resultShape() {
    return shape;
  }

  @Override
  public int pieces() {
    return (int) tiling.count();
  }

  @Override
  public Shape pieceShape() {
    return tiling.step();
  }

  @Override
  public int tileSize() {
    return tileSize;
  }

  @Override
  public Findings estimates() {
    return restorer.findings().flag("points", points).nested("psf", blur.description());
  }

  @Override
  public Outcome restore(int piece, VolumeSource input, VolumeSink result, Monitor monitor) {
    return restorer.restore(tiling.tile(piece), input, result, monitor);
  }

  @Override
  public void residual(
      VolumeSource input, VolumeSource result, VolumeSink residual, Monitor monitor) {
    for (int piece = 0; piece < pieces(); piece++) {
      monitor.checkCancelled();
      Tile tile = tiling.tile(piece);
      tile.write(
          Residual.of(
              tile.model(blur).operator(monitor),
              tile.read(input),
              tile.read(result),
              monitor.trial(0, 0)),
          residual);
      monitor.progress((piece + 1.0) / pieces());
    }
  }
}
