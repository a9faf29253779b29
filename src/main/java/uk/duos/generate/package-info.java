/** Made-up portfolios of any size, for trying the product and for benchmarks. */
@NullMarked
package uk.duos.generate;

import org.jspecify.annotations.NullMarked;
