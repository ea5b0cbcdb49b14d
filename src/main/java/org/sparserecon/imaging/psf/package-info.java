/** Point spread functions: computed from optics, distilled from beads, and mended. Internal. */
package org.sparserecon.imaging.psf;
