/**
 * The quality benchmark, from which the manual's quality tables come. A new group of cases is one
 * {@link org.sparserecon.benchmark.quality.Group} and one line in {@code QualityBenchmark.GROUPS}.
 */
package org.sparserecon.benchmark.quality;
