/**
 * What the detector and later processing did to an image: its noise, its background, and the pixels
 * that are no measurements. Internal.
 */
package org.sparserecon.imaging.camera;
