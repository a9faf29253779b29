/**
 * Reads and writes Parquet files a column at a time, the same way on the driver and on executors.
 */
@NullMarked
package uk.duos.warehouse.parquet;

import org.jspecify.annotations.NullMarked;
