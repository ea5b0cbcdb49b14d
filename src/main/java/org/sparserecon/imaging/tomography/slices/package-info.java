/** From line integrals to slices: back-projection, and the problem for the engine. Internal. */
package org.sparserecon.imaging.tomography.slices;
