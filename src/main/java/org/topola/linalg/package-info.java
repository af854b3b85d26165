/** Threaded matrix products, factorisations and decompositions, on OpenBLAS or on EJML alone. */
@NullMarked
package org.topola.linalg;

import org.jspecify.annotations.NullMarked;
