package org.sparserecon.imaging.restoration;

import org.sparserecon.BadInputException;
import org.sparserecon.array.Shape;
import org.sparserecon.inverse.Choices;

/** Picks the tile size that fits in memory and wastes least. */
final class TileSizes {
  private static final int SMALLEST_SIDE = 16;
  private static final int MOST_TILES = 10_000_000;

  private final Shape image;
  private final Blur blur;
  private final Choices choices;

  TileSizes(Shape image, Blur blur, Choices choices) {
    this.image = image;
    this.blur = blur;
    this.choices = choices;
  }

  Tiling tiling(int side) {
    return new Tiling(image, blur, choices.prior, side);
  }

  /** The longest side of a tile, or 0 if the image is restored whole. */
  int choose() {
    int longest = Math.max(Math.max(image.width, image.height), blur.isPlanar() ? 1 : image.depth);
    if (choices.tileSize > 0) {
      int side = choices.tileSize < longest ? choices.tileSize : 0;
      if (side > 0 && (side < SMALLEST_SIDE || tiling(side).count() > MOST_TILES)) {
        throw new BadInputException(
            "tile_size is "
                + side
                + ", which is too small. Give "
                + Math.max(SMALLEST_SIDE, 2 * side)
                + " or more.");
      }
      return checked(side, "Give a smaller tile_size, or none");
    }
    if (fits(0)) {
      return 0;
    }
    int best = Math.min(SMALLEST_SIDE, longest);
    double leastWork = Double.POSITIVE_INFINITY;
    for (int side = SMALLEST_SIDE; side < longest; side += Math.max(4, side / 32)) {
      Tiling tiling = tiling(side);
      double work = (double) tiling.count() * tiling.largest().grid.voxels();
      if (work < leastWork && tiling.count() <= MOST_TILES && fits(side)) {
        leastWork = work;
        best = side;
      }
    }
    return checked(best, blur.exists() ? "Crop the PSF" : "Close other images");
  }

  private boolean fits(int side) {
    return bytes(side) <= choices.memory;
  }

  private int checked(int side, String mend) {
    if (!fits(side)) {
      throw new BadInputException(
          "One tile needs "
              + ((bytes(side) >> 20) + 1)
              + " MB of memory, and "
              + (choices.memory >> 20)
              + " MB are free for it. "
              + mend
              + ", or give Java more memory (-Xmx, or Edit > Options > Memory & Threads).");
    }
    return side;
  }

  private long bytes(int side) {
    return TileRestorer.bytes(tiling(side).largest().model(), choices);
  }
}
