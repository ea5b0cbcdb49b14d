/**
 * What every file format shares: layouts, planes that are read by regions, and drafts that are
 * written by blocks. Each family of formats has a subpackage, and {@code formats} lists them.
 */
package org.sparserecon.io;
