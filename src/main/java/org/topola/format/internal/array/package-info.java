/** Reads arrays of numbers: NumPy, SciPy, MATLAB level 5, Octave, Matrix Market and JSON. */
@NullMarked
package org.topola.format.internal.array;

import org.jspecify.annotations.NullMarked;
