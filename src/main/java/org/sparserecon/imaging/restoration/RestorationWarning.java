package org.sparserecon.imaging.restoration;

/** The warnings of an image's restoration. Each name, in lower case, is a stable code. */
enum RestorationWarning {
  MISFIT,
  PSF_TOO_WIDE
}
