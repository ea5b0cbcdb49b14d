package org.sparserecon.imagej;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.gui.RoiListener;
import ij.process.FloatProcessor;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import javax.swing.ImageIcon;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.Timer;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.command.Commands;
import org.sparserecon.command.RestoringCommand;
import org.sparserecon.command.option.Options;
import org.sparserecon.run.Preview;

/** Before and after, computed off the event thread. Each change cancels the run before it. */
final class PreviewPanel implements ImageListener, RoiListener {
  private static final int SIDE = 256;
  private static final int GAP = 4;
  private static final int SETTLE_MILLIS = 200;

  /** The share of pixels that may be white, so that one bright spot does not darken the rest. */
  private static final double SATURATED = 0.002;

  final JCheckBox toggle = new JCheckBox("Preview");
  final JPanel panel = new JPanel(new BorderLayout(0, 4));
  private final String command;
  private final Supplier<Map<String, String>> texts;
  private final Pictures pictures = new Pictures();
  private final JTextArea status = new JTextArea(2, 1);
  private final Timer settle = new Timer(SETTLE_MILLIS, event -> start());
  private final AtomicInteger latest = new AtomicInteger();
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private int plane;

  PreviewPanel(String command, Supplier<Map<String, String>> texts) {
    this.command = command;
    this.texts = texts;
    settle.setRepeats(false);
    status.setName("preview status");
    status.setEditable(false);
    status.setFocusable(false);
    status.setOpaque(false);
    status.setLineWrap(true);
    status.setWrapStyleWord(true);
    panel.add(pictures, BorderLayout.NORTH);
    panel.add(status);
    panel.setPreferredSize(new Dimension(2 * SIDE + GAP, SIDE + 40));
    panel.setVisible(false);
    toggle.setToolTipText("Restores the selection, or the middle of the image.");
    toggle.addItemListener(
        event -> {
          panel.setVisible(toggle.isSelected());
          refresh();
        });
    ImagePlus.addImageListener(this);
    Roi.addRoiListener(this);
  }

  void refresh() {
    latest.incrementAndGet();
    if (toggle.isSelected()) {
      status.setText("Working...");
      settle.restart();
    } else {
      settle.stop();
    }
  }

  void stop() {
    toggle.setSelected(false);
    ImagePlus.removeImageListener(this);
    Roi.removeRoiListener(this);
    worker.shutdown();
  }

  private void start() {
    int turn = latest.get();
    Map<String, String> options = texts.get();
    worker.execute(() -> compute(options, turn));
  }

  private void compute(Map<String, String> options, int turn) {
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            publish(turn, () -> status.setText("Working... " + (int) (100 * fraction) + "%"));
          }

          @Override
          public boolean isCancelled() {
            return latest.get() != turn;
          }
        };
    try {
      monitor.checkCancelled();
      Preview preview =
          Commands.preview((RestoringCommand) Session.configure(command, options), monitor);
      String strength = "strength " + options.getOrDefault("strength", "1");
      String caption =
          preview.before == null
              ? "One slice, at " + strength + "."
              : "Before, and after at " + strength + ". " + advice(options);
      double[] range = range(preview.after);
      BufferedImage before = preview.before == null ? null : render(preview.before, range);
      BufferedImage after = render(preview.after, range);
      publish(
          turn,
          () -> {
            pictures.show(before, after);
            status.setText(caption);
          });
    } catch (CancellationException superseded) {
      // The run that replaces it fills the panel.
    } catch (RuntimeException | OutOfMemoryError e) {
      String message = e instanceof BadInputException ? e.getMessage() : "The preview failed: " + e;
      publish(
          turn,
          () -> {
            pictures.show(null, null);
            status.setText(message);
          });
    }
  }

  private String advice(Map<String, String> options) {
    return command.equals("inpaint") && !options.containsKey("mask")
        ? "Draw a selection around what is to be filled."
        : "Draw a selection to look elsewhere.";
  }

  private void publish(int turn, Runnable update) {
    EventQueue.invokeLater(
        () -> {
          if (latest.get() == turn) {
            update.run();
          }
        });
  }

  private static double[] range(FloatProcessor plane) {
    float[] sorted = (float[]) plane.getPixelsCopy();
    Arrays.sort(sorted);
    int cut = (int) (SATURATED * sorted.length);
    return new double[] {sorted[cut], sorted[sorted.length - 1 - cut]};
  }

  private static BufferedImage render(FloatProcessor plane, double[] range) {
    plane.setMinAndMax(range[0], range[1]);
    return plane.getBufferedImage();
  }

  private boolean isInput(ImagePlus image) {
    return image != null && image.getTitle().equals(texts.get().get(Options.INPUT));
  }

  @Override
  public void roiModified(ImagePlus image, int change) {
    EventQueue.invokeLater(
        () -> {
          if (isInput(image)) {
            refresh();
          }
        });
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    EventQueue.invokeLater(
        () -> {
          if (isInput(image) && image.getCurrentSlice() != plane) {
            plane = image.getCurrentSlice();
            refresh();
          }
        });
  }

  @Override
  public void imageOpened(ImagePlus image) {}

  @Override
  public void imageClosed(ImagePlus image) {}

  /** Two pictures side by side, or the second alone, each scaled to fit. */
  private static final class Pictures extends JComponent {
    private static final long serialVersionUID = 1L;

    private transient BufferedImage before;
    private transient BufferedImage after;

    Pictures() {
      setPreferredSize(new Dimension(2 * SIDE + GAP, SIDE));
    }

    void show(BufferedImage newBefore, BufferedImage newAfter) {
      before = newBefore;
      after = newAfter;
      repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
      graphics.setColor(Color.DARK_GRAY);
      graphics.fillRect(0, 0, getWidth(), SIDE);
      draw(graphics, before, 0);
      draw(graphics, after, before == null ? (SIDE + GAP) / 2 : SIDE + GAP);
    }

    private static void draw(Graphics graphics, BufferedImage picture, int left) {
      if (picture != null) {
        double scale = (double) SIDE / Math.max(picture.getWidth(), picture.getHeight());
        int width = Math.max(1, (int) (scale * picture.getWidth()));
        int height = Math.max(1, (int) (scale * picture.getHeight()));
        // Shrinking averages, so that noise looks no worse than it is; enlarging keeps pixels
        // square.
        int method = scale < 1 ? BufferedImage.SCALE_AREA_AVERAGING : BufferedImage.SCALE_REPLICATE;
        graphics.drawImage(
            new ImageIcon(picture.getScaledInstance(width, height, method)).getImage(),
            left + (SIDE - width) / 2,
            (SIDE - height) / 2,
            null);
      }
    }
  }
}
