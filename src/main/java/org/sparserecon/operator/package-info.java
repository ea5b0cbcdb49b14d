/**
 * Linear operators, each with its exact adjoint: convolution, projection, wavelets and matrices.
 */
package org.sparserecon.operator;
