/** Phantoms, and what a microscope or a scanner would record of them. Internal. */
package org.sparserecon.imaging.simulation;
