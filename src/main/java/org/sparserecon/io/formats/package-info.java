/** The list of formats, and the opening and saving of images through it. */
package org.sparserecon.io.formats;
