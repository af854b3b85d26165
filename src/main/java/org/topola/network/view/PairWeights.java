package org.topola.network.view;

import java.io.IOException;
import java.util.stream.IntStream;
import org.topola.matrix.Storage;

/** The weight that views give a pair of nodes. In an undirected network, it comes from both directions. */
public final class PairWeights {
    private PairWeights() {}

    /** Returns the weight of the edge in each {@link Cell}, or 0 where there is none. */
    public static double[] at(ViewContext context, long[] cells) throws IOException {
        double[] weights = context.reader().at(cells);
        if (!context.undirected() || context.exactlySymmetric()) {
            return weights;
        }
        NodeIndex nodes = context.nodes();
        int[] twoWay = IntStream.range(0, cells.length)
                .filter(i -> nodes.row(Cell.column(cells[i])) != NodeIndex.NONE)
                .toArray();
        double[] backward = context.reader()
                .at(IntStream.of(twoWay).mapToLong(i -> nodes.reverse(cells[i])).toArray());
        for (int k = 0; k < twoWay.length; k++) {
            weights[twoWay[k]] = undirected(context, weights[twoWay[k]], backward[k]);
        }
        return weights;
    }

    /** The weight of an undirected pair. In sparse chosen rows, a missing direction was cut off and does not count as 0. */
    public static double undirected(ViewContext context, double forward, double backward) {
        boolean cut = (forward == 0 || backward == 0)
                && context.nodes().kind() == NodeIndex.Kind.CHOSEN_ROWS
                && context.profile().storage() == Storage.SPARSE;
        return cut ? forward + backward : mean(forward, backward);
    }

    /** The mean of a pair's two directions, computed so that it cannot overflow. */
    public static double mean(double forward, double backward) {
        double sum = forward + backward;
        return Double.isInfinite(sum) ? forward / 2 + backward / 2 : sum / 2;
    }
}
