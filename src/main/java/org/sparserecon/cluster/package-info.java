/** The door for Spark. */
package org.sparserecon.cluster;
