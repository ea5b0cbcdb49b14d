package org.sparserecon.io;

/** How a file orders its channels (C), slices (Z) and frames (T). */
public final class Axes {
  public final int channels;
  public final int slices;
  public final int frames;
  private final String order;

  /** {@code order} names the axes from fastest to slowest. */
  public Axes(String order, int channels, int slices, int frames) {
    this.order = order;
    this.channels = channels;
    this.slices = slices;
    this.frames = frames;
  }

  public static Axes stack(int slices) {
    return new Axes("CZT", 1, slices, 1);
  }

  public static boolean isOrder(String order) {
    return order.length() == 3 && order.contains("C") && order.contains("Z") && order.contains("T");
  }

  /** A double, because the product of a header's claims can overflow. */
  public double count() {
    return (double) channels * slices * frames;
  }

  public int index(int channel, int slice, int frame) {
    int index = 0;
    for (int i = 2; i >= 0; i--) {
      char axis = order.charAt(i);
      index *= axis == 'C' ? channels : axis == 'Z' ? slices : frames;
      index += axis == 'C' ? channel : axis == 'Z' ? slice : frame;
    }
    return index;
  }

  /** The file's index of a plane that is numbered in ImageJ's order. */
  public int index(int plane) {
    return index(plane % channels, plane / channels % slices, plane / channels / slices);
  }

  /** The channel, slice and frame at one of the file's indices. */
  public int[] place(int index) {
    int[] sizes = {channels, slices, frames};
    int[] place = new int[3];
    int rest = index;
    for (int i = 0; i < 3; i++) {
      int axis = "CZT".indexOf(order.charAt(i));
      place[axis] = rest % sizes[axis];
      rest /= sizes[axis];
    }
    return place;
  }
}
