/** The Spark application. {@code TopolaSpark} is its command, and {@code ServiceDriver} is what the service starts. */
@NullMarked
package org.topola.spark.app;

import org.jspecify.annotations.NullMarked;
