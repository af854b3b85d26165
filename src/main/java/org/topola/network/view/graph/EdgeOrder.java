package org.topola.network.view.graph;

import java.io.IOException;

/** The order of a list of edges. Equal weights go by row and then by column, in either order. */
enum EdgeOrder {
    DESC,
    ASC;

    /** What is sorted in place of the weight: the largest key comes first. The key of a key is the weight again. */
    double key(double weight) {
        return this == ASC ? -weight : weight;
    }

    /** The same edges with keys for weights, so that a sink that keeps the strongest keeps the first in this order. */
    EdgeSink.Source keys(EdgeSink.Source source) {
        return this == DESC
                ? source
                : sink -> source.feed(new EdgeSink() {
                    @Override
                    public void add(int row, int column, double weight) throws IOException {
                        sink.add(row, column, -weight);
                    }

                    @Override
                    public boolean wants(int row, int column, double weight) {
                        return sink.wants(row, column, -weight);
                    }
                });
    }
}
