/** The promised Java API, which translates its settings for the packages below it. */
package org.sparserecon.imaging;
