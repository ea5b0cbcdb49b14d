package org.sparserecon.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Runs the usual commands on tiny images, in the folder that it is given. The launcher notes which
 * classes that loads, and stores them in a form that Java starts on sooner.
 */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    Path folder = Paths.get(arguments[0]);
    String psf = "--psf=" + folder.resolve("psf.tif");
    String cells = "--input=" + folder.resolve("cells.tif");
    String scan = "--input=" + folder.resolve("scan.tif");
    run(folder, "psf", "psf --psf-sigma=1 --psf-sigma-z=1");
    run(folder, "cells", "simulate --width=32 --slices=6 --offset=100 --noise=2", psf);
    run(folder, "sharp", "deconvolve --iterations=5", cells, psf);
    run(folder, "scan", "simulate --width=32 --slices=2 --views=24");
    run(folder, "slices", "reconstruct --angle-range=180 --iterations=2", scan);
    System.exit(0);
  }

  private static void run(Path folder, String name, String line, String... files) {
    List<String> words = new ArrayList<>(Arrays.asList(line.split(" ")));
    Collections.addAll(words, files);
    words.add("--output=" + folder.resolve(name + ".tif"));
    words.add("--report=" + folder.resolve(name + ".json"));
    int status = Main.run(System.out, System.err, words.toArray(new String[0]));
    if (status != 0) {
      System.exit(status);
    }
  }
}
