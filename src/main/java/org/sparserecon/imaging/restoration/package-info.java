/** From an image to its camera's noise, a blur model and a plan of tiles. Internal. */
package org.sparserecon.imaging.restoration;
