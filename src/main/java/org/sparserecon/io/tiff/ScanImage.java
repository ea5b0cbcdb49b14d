package org.sparserecon.io.tiff;

import ij.measure.Calibration;
import ij.util.Tools;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sparserecon.io.FileWarning;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.StoredImage;

/**
 * ScanImage's TIFF. Its pages run through the saved channels, then the frames of one slice, then
 * the slices, any flyback frames, and the volumes. Each version has its own names for their
 * numbers.
 */
final class ScanImage {
  private static final Pattern MARK =
      Pattern.compile("(?m)^\\s*(state\\.(acq|software)|scanimage\\.SI\\d?|SI)\\.\\w");

  private final Map<String, String> settings = new HashMap<>();

  ScanImage(String text) {
    for (String line : text.split("[\\r\\n]+", -1)) {
      int equals = line.indexOf('=');
      if (equals > 0) {
        settings.put(
            line.substring(0, equals).trim().replaceFirst("^(state|scanimage\\.SI\\d?|SI)\\.", ""),
            line.substring(equals + 1).trim());
      }
    }
  }

  static boolean isOne(String text) {
    return MARK.matcher(text).find();
  }

  StoredImage read(TiffPages pages) throws FormatException {
    int channels = channels();
    if (channels < 1 || pages.size() % channels != 0) {
      throw FormatException.unsupported(
          "it is a ScanImage file whose "
              + pages.size()
              + " pages do not divide into the channels that it names");
    }
    int scans = pages.size() / channels;
    boolean stack = number(1, "hStackManager.enable") != 0;
    int slices =
        stack
            ? count(
                "hStackManager.actualNumSlices",
                "hStackManager.numSlices",
                "stackNumSlices",
                "acq.numberOfZSlices")
            : 1;
    boolean fast = number(0, "hFastZ.enable", "fastZEnable") != 0;
    int repeats = slices == 1 ? 1 : repeats(fast);
    double flyback = slices > 1 && fast ? flybackFrames(slices * (double) repeats) : 0;
    double period = (double) slices * repeats + flyback;
    PageGrid grid = new PageGrid();
    for (int page = 0; page < pages.size(); page++) {
      int scan = page / channels;
      int within = (int) (scan % period);
      if (within / repeats < slices) {
        grid.put(
            page % channels,
            within / repeats,
            ((int) (scan / period)) * repeats + within % repeats,
            pages,
            page);
      }
    }
    grid.dropUnfinishedFrame();
    if (!grid.isFull()) {
      throw FormatException.unsupported(
          "it is a ScanImage file whose "
              + pages.size()
              + " pages do not fit the slices and frames that it names");
    }
    ImageLayout layout = pages.layout(grid.axes());
    StoredImage image =
        new StoredImage(
            layout.withCalibration(calibration(layout, fast, period)), pages.type, grid.planes());
    if (scans % period != 0 && scans % period < period - flyback) {
      image.warn(
          FileWarning.UNCLEAR_AXES,
          pages.path.getFileName()
              + " does not hold a whole number of ScanImage volumes. It was read as "
              + layout.slices
              + " slices in "
              + layout.frames
              + " frames, from its first page. If it continues another file, join the files first.");
    } else if (number(0, "hRoiManager.mroiEnable") != 0) {
      image.warn(
          FileWarning.UNCLEAR_AXES,
          "ScanImage puts several regions under each other in one page, and they were read as one. Cut them apart first.");
    }
    return image;
  }

  private int channels() {
    String list = text("hChannels.channelSave", "channelsSave");
    if (list != null) {
      return (int) Arrays.stream(list.split("\\D+")).filter(word -> !word.isEmpty()).count();
    }
    long ticked =
        IntStream.rangeClosed(1, 4).filter(c -> number(0, "acq.savingChannel" + c) != 0).count();
    return (int) number((double) ticked, "acq.numberOfChannelsSave");
  }

  /** The saved frames of each slice. Before it had actualNumSlices, a fast stack had only one. */
  private int repeats(boolean fast) {
    if (fast && text("hStackManager.actualNumSlices") == null) {
      return 1;
    }
    int taken = count("hStackManager.framesPerSlice", "acqNumFrames", "acq.numberOfFrames");
    String[] averaging = {
      "hScan2D.logAverageFactor",
      "loggingNumAveragedFrames",
      "acqNumAveragedFrames",
      "acq.numAvgFramesSave"
    };
    boolean allAveraged = text(averaging) == null && number(0, "acq.averaging") != 0;
    return allAveraged ? 1 : Math.max(1, taken / count(averaging));
  }

  private double flybackFrames(double imaged) {
    double all =
        number(0, "hStackManager.numFramesPerVolumeWithFlyback", "hFastZ.numFramesPerVolume");
    boolean discards = number(1, "hFastZ.discardFlybackFrames", "fastZDiscardFlybackFrames") != 0;
    double stated =
        discards ? number(0, "hFastZ.numDiscardFlybackFrames", "fastZNumDiscardFrames") : 0;
    return Math.floor(Math.max(0, all >= imaged ? all - imaged : stated));
  }

  private Calibration calibration(ImageLayout layout, boolean fast, double period) {
    Calibration calibration = layout.calibration();
    double step =
        Math.abs(
            number(
                0,
                "hStackManager.actualStackZStepSize",
                "hStackManager.stackZStepSize",
                "stackZStepSize",
                "acq.zStepSize"));
    if (layout.slices > 1 && step > 0) {
      calibration.pixelDepth = step;
      calibration.setZUnit("micron");
    }
    double rate = number(0, "hRoiManager.scanFrameRate", "scanFrameRate", "acq.frameRate");
    if (rate > 0 && (layout.slices == 1 || fast)) {
      calibration.frameInterval =
          period * count("hScan2D.logAverageFactor", "acq.numAvgFramesSave") / rate;
    }
    return calibration;
  }

  /** The value of the first of these keys that has one; else null. */
  private String text(String... keys) {
    return Arrays.stream(keys)
        .map(settings::get)
        .filter(value -> value != null && !value.equals("[]"))
        .findFirst()
        .orElse(null);
  }

  private double number(double otherwise, String... keys) {
    String text = String.valueOf(text(keys));
    double value = text.equals("true") ? 1 : text.equals("false") ? 0 : Tools.parseDouble(text);
    return Double.isFinite(value) ? value : otherwise;
  }

  private int count(String... keys) {
    return (int) Math.max(1, number(1, keys));
  }
}
