package org.sparserecon.command.option;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Path;
import org.sparserecon.io.formats.ImageFiles;

/** Goes between images and the text that names them: a path, or a window's title. */
public final class ImageNames {
  private static final String OPENED_FROM = "org.sparserecon.path";

  private ImageNames() {}

  /**
   * The open image with this title, or with this ID, which is negative; else null. Of several, the
   * active one.
   */
  public static ImagePlus window(String name) {
    ImagePlus active = WindowManager.getCurrentImage();
    ImagePlus titled =
        active != null && active.getTitle().equals(name) ? active : WindowManager.getImage(name);
    // A macro's numbers are doubles.
    return titled == null && name.matches("-[1-9]\\d{0,8}(\\.0)?")
        ? WindowManager.getImage((int) Double.parseDouble(name))
        : titled;
  }

  /** Opens a file, without a window, and remembers its path as its name. */
  static ImagePlus open(File file, String dataset) {
    Path path = file.toPath().toAbsolutePath();
    ImagePlus image = ImageFiles.open(file.toPath(), dataset);
    image.setProperty(OPENED_FROM, path);
    return image;
  }

  /** The path of an image that {@link #open} gave, and the title of any other. */
  static String nameOf(ImagePlus image) {
    Object path = image.getProperty(OPENED_FROM);
    return path instanceof Path ? path.toString() : image.getTitle();
  }
}
