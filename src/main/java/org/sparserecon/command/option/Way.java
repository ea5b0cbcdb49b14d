package org.sparserecon.command.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an option that belongs to some of the ways to give a PSF. A dialog offers the ways as one
 * choice, and leaves out the options of the others.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Way {
  /** The label of the choice. */
  String LABEL = "PSF from";

  String OPTICS = "The microscope's optics";
  String IMAGE = "An image of the PSF";
  String GAUSSIAN = "A Gaussian's width";
  String BEADS = "An image of beads";

  String[] value();
}
