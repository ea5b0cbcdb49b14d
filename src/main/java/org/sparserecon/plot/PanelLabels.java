package org.sparserecon.plot;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.TextRoi;
import java.awt.Color;
import java.awt.Font;
import java.util.List;

/** Names the panels of an image that shows several results side by side. */
public final class PanelLabels {
  private PanelLabels() {}

  /** Writes one text over each panel, without touching the pixels. */
  public static void add(ImagePlus image, List<String> texts) {
    Overlay labels = new Overlay();
    int width = image.getWidth() / texts.size();
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, Math.max(9, width / 16));
    for (int i = 0; i < texts.size(); i++) {
      Roi label = new TextRoi(i * width + 2, 2, texts.get(i), font);
      label.setStrokeColor(Color.YELLOW);
      labels.add(label);
    }
    image.setOverlay(labels);
  }
}
