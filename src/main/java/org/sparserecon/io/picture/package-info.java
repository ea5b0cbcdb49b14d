/** PNG, JPEG and other pictures that are decoded whole. */
package org.sparserecon.io.picture;
