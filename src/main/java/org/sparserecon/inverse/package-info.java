/**
 * The one engine. Every restoration minimises a {@link org.sparserecon.inverse.Noise}'s measure of
 * Kx − y, where K is a {@link org.sparserecon.inverse.Model}'s operator, plus a {@link
 * org.sparserecon.inverse.Regulariser}. Its interfaces are called once a pass or a row, never once
 * a pixel. Internal.
 */
package org.sparserecon.inverse;
