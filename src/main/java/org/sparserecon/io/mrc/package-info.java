/** MRC, the format of electron microscopy, and its relative DeltaVision. */
package org.sparserecon.io.mrc;
