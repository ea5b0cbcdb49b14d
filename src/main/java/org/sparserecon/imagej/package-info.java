/** The door for ImageJ's menu, dialogs and macros. */
package org.sparserecon.imagej;
