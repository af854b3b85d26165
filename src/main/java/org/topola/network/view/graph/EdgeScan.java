package org.topola.network.view.graph;

import java.io.IOException;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Row;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Window;
import org.topola.network.view.MatrixReader;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.PairWeights;
import org.topola.network.view.ViewContext;

/** Sends every edge of a network to a sink once. An undirected edge starts at the earlier of its two rows. */
record EdgeScan(ViewContext context, MatrixReader reader, NodeIndex nodes, EdgeSink sink) {
    private static final int BAND = 1024;
    private static final int TILE = 2048;
    /** The number of doubles in one CPU cache line. */
    private static final int CACHE_LINE = 8;

    static EdgeSink.Source of(ViewContext context) {
        context.reader()
                .requireAffordable(context.reader().all(), "Ask for one node's edges with 'node', or for a window.");
        return sink -> new EdgeScan(context, context.reader(), context.nodes(), sink).run();
    }

    /** The edges that start in a range of rows. An undirected edge is sent from each of its ends that is in the range. */
    static EdgeSink.Source startingIn(ViewContext context, Window rows) {
        MatrixReader reader = context.reader();
        NodeIndex nodes = context.nodes();
        if (!context.undirected() || context.exactlySymmetric()) {
            reader.requireAffordable(rows, "Ask for fewer 'rows'.");
            return sink -> reader.scan(rows, new EdgeScan(context, reader, nodes, sink)::allButDiagonal);
        }
        EdgeSink.Source all = of(context);
        return sink -> all.feed((row, column, weight) -> {
            if (row >= rows.rowStart() && row < rows.rowEnd()) {
                sink.add(row, column, weight);
            }
            int other = nodes.row(column);
            if (other >= rows.rowStart() && other < rows.rowEnd()) {
                sink.add(other, nodes.diagonal(row), weight);
            }
        });
    }

    private void run() throws IOException {
        if (sink.floor().isPresent() && reader.usesBlas(reader.all()) && nodes.kind() != NodeIndex.Kind.CHOSEN_ROWS) {
            PrunedFactorScan.feed(context, sink);
        } else if (!context.undirected()) {
            reader.scan(reader.all(), this::allButDiagonal);
        } else if (context.exactlySymmetric()) {
            upperTriangle();
        } else if (reader.stored().sparse()) {
            sparseMeans();
        } else if (nodes.kind() == NodeIndex.Kind.CHOSEN_ROWS) {
            chosenRowMeans();
        } else {
            tiledMeans();
        }
    }

    private void allButDiagonal(int row, int firstColumn, Row part) throws IOException {
        int diagonal = nodes.diagonal(row);
        for (int entry = 0; entry < part.size(); entry++) {
            int column = firstColumn + part.column(entry);
            if (column != diagonal) {
                emit(row, column, part.value(entry));
            }
        }
    }

    private void upperTriangle() throws IOException {
        int size = nodes.count();
        int band = reader.stored().sparse() ? size : BAND;
        for (int top = 0; top < size; top += band) {
            reader.scan(new Window(top, Math.min(size, top + band), top, size), (row, firstColumn, part) -> {
                for (int entry = 0; entry < part.size(); entry++) {
                    int column = firstColumn + part.column(entry);
                    if (column > row) {
                        emit(row, column, part.value(entry));
                    }
                }
            });
        }
    }

    /** Among chosen rows, only a pair of two rows has both directions. A block holds those until both are read. */
    private void chosenRowMeans() throws IOException {
        int rows = nodes.rows().size();
        try (DenseMatrix block = context.arena().dense(rows, rows)) {
            reader.scan(reader.all(), (row, firstColumn, part) -> {
                for (int entry = 0; entry < part.size(); entry++) {
                    int column = firstColumn + part.column(entry);
                    int other = nodes.row(column);
                    if (other == NodeIndex.NONE) {
                        emit(row, column, part.value(entry));
                    } else {
                        block.set(row, other, part.value(entry));
                    }
                }
            });
            for (int row = 0; row < rows; row++) {
                for (int other = row + 1; other < rows; other++) {
                    emit(row, nodes.diagonal(other), PairWeights.mean(block.get(row, other), block.get(other, row)));
                }
            }
        }
    }

    private void sparseMeans() throws IOException {
        try (SparseMatrix matrix = (SparseMatrix) reader.stored().load(context.arena())) {
            matrix.scan(part -> {
                int row = part.index();
                for (int entry = 0; entry < part.size(); entry++) {
                    int column = part.column(entry);
                    int other = nodes.row(column);
                    double backward = other == NodeIndex.NONE ? 0 : matrix.get(other, nodes.diagonal(row));
                    if (part.value(entry) == 0 || other == row || (other < row && backward != 0)) {
                        continue;
                    }
                    double weight = PairWeights.undirected(context, part.value(entry), backward);
                    if (other == NodeIndex.NONE || other > row) {
                        emit(row, column, weight);
                    } else {
                        emit(other, nodes.diagonal(row), weight);
                    }
                }
            });
        }
    }

    /** Averages a dense matrix with its transpose, keeping only one tile below the diagonal in memory at a time. */
    private void tiledMeans() throws IOException {
        int size = nodes.count();
        int side = Math.min(size, TILE);
        try (Lease unused = context.arena().heap(DenseMatrix.bytes(side + CACHE_LINE, side + 1))) {
            double[] lowerTile = new double[(side + CACHE_LINE) * (side + 1)];
            for (int top = 0; top < size; top += side) {
                for (int left = top; left < size; left += side) {
                    Window tile = new Window(top, Math.min(size, top + side), left, Math.min(size, left + side));
                    meansOfTile(tile, lowerTile, side + 1);
                }
            }
        }
    }

    private void meansOfTile(Window tile, double[] lowerTile, int stride) throws IOException {
        int top = tile.rowStart();
        int left = tile.columnStart();
        reader.scan(new Window(left, tile.columnEnd(), top, tile.rowEnd()), (row, firstColumn, part) -> {
            int start = interleavedIndex(row - left, firstColumn - top, stride);
            for (int entry = 0; entry < part.size(); entry++) {
                lowerTile[start + entry * CACHE_LINE] = part.value(entry);
            }
        });
        reader.scan(tile, (row, firstColumn, part) -> {
            for (int entry = Math.max(0, row + 1 - firstColumn); entry < part.size(); entry++) {
                int column = firstColumn + entry;
                int opposite = interleavedIndex(/* row= */ column - left, /* column= */ row - top, stride);
                emit(row, column, PairWeights.mean(part.value(entry), lowerTile[opposite]));
            }
        });
    }

    /** A tile is written by row and read by column. Interleaving its rows makes both cache-friendly. */
    private static int interleavedIndex(int row, int column, int stride) {
        return (row / CACHE_LINE * stride + column) * CACHE_LINE + row % CACHE_LINE;
    }

    private void emit(int row, int column, double weight) throws IOException {
        if (weight != 0) {
            sink.add(row, column, weight);
        }
    }
}
