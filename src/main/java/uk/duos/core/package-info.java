/**
 * Values and charging rules in plain Java. Nothing under this package reads a file or knows Spark.
 */
@NullMarked
package uk.duos.core;

import org.jspecify.annotations.NullMarked;
