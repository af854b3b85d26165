/** Reads data frames, in JSON or Parquet, as the tables and edge lists that they would be in text. */
@NullMarked
package org.topola.format.internal.frame;

import org.jspecify.annotations.NullMarked;
