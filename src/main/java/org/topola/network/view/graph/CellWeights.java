package org.topola.network.view.graph;

import java.io.IOException;
import org.topola.network.view.Cell;

/** Looks up a weight for each {@link Cell}. */
@FunctionalInterface
interface CellWeights {
    double[] of(long[] cells) throws IOException;
}
