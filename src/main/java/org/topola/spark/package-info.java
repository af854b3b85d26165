/** The engine {@code spark}: its settings, and the driver process that runs one step of a job on a cluster. */
@NullMarked
package org.topola.spark;

import org.jspecify.annotations.NullMarked;
