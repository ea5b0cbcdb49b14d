/** One command over a folder: finding the inputs, recording what is done, and the summary. */
package org.sparserecon.batch;
