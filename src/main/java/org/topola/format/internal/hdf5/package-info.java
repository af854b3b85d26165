/** Reads HDF5 files: MATLAB v7.3, AnnData, loom, 10x, Cooler, HiCExplorer and plain datasets. */
@NullMarked
package org.topola.format.internal.hdf5;

import org.jspecify.annotations.NullMarked;
