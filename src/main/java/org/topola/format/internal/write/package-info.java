/** Writes a matrix and its labels, with one class for each output format. */
@NullMarked
package org.topola.format.internal.write;

import org.jspecify.annotations.NullMarked;
