/**
 * Runs a method's blocks of rows in other processes. It is what the service and the Spark application share, and it knows
 * nothing of Spark. This is not API.
 */
@NullMarked
package org.topola.method.internal.cluster;

import org.jspecify.annotations.NullMarked;
