package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.RowSource;
import org.topola.network.view.ViewContext;

/**
 * Sends a sink the edges of L · Rᵀ that can reach its {@link EdgeSink#floor}. An entry is at most the product of the
 * norms of its two factor rows. With the rows sorted by norm, the strong edges come first and raise the floor, and the
 * tiles whose bound lies below it are never computed.
 */
final class PrunedFactorScan {
    private static final int TILE = 256;
    /** Covers the rounding of a norm and of a product. */
    private static final double MARGIN = 1 + 1e-9;
    /** Two norms, a sort key, and a place in the order and in its inverse. */
    private static final int BYTES_PER_ROW = 3 * Double.BYTES + 2 * Integer.BYTES;

    private final ViewContext context;
    private final EdgeSink sink;
    private final Order rows;
    private final Order columns;
    private final double[] values = new double[TILE];

    private PrunedFactorScan(ViewContext context, EdgeSink sink) throws IOException {
        this.context = context;
        this.sink = sink;
        RowSource left = context.reader().stored().leftFactor();
        RowSource right = context.reader().stored().rightFactor();
        double[] balance = balance(left, right);
        double[] leftNorms = norms(left, balance);
        double[] rightNorms =
                norms(right, Arrays.stream(balance).map(scale -> 1 / scale).toArray());
        if (context.undirected()) {
            // The mean of both directions is the product of [L R] and [R L], halved.
            Arrays.setAll(leftNorms, row -> Math.hypot(leftNorms[row], rightNorms[row]) / Math.sqrt(2));
        }
        rows = new Order(leftNorms);
        columns = context.undirected() ? rows : new Order(rightNorms);
    }

    static void feed(ViewContext context, EdgeSink sink) throws IOException {
        Arena arena = context.arena();
        try (Lease unused = arena.heap(BYTES_PER_ROW
                * ((long) context.profile().rows() + context.profile().columns()))) {
            PrunedFactorScan scan = new PrunedFactorScan(context, sink);
            try (DenseMatrix left = scan.rows.load(context.reader().stored().leftFactor(), arena);
                    DenseMatrix right =
                            scan.columns.load(context.reader().stored().rightFactor(), arena);
                    DenseMatrix tile = arena.uninitialized(TILE, TILE)) {
                scan.run(left, right, tile);
            }
        }
    }

    private void run(DenseMatrix left, DenseMatrix right, DenseMatrix buffer) throws IOException {
        Linalg linalg = context.reader().linalg();
        for (int top = 0; top < left.rows(); top += TILE) {
            int height = Math.min(TILE, left.rows() - top);
            for (int start = context.undirected() ? top : 0;
                    start < right.rows() && mayReachFloor(top, start);
                    start += TILE) {
                int width = Math.min(TILE, right.rows() - start);
                DenseMatrix tile = buffer.block(0, height, 0, width);
                linalg.multiply(
                        1,
                        left.rowBlock(top, height),
                        Form.PLAIN,
                        right.rowBlock(start, width),
                        Form.TRANSPOSED,
                        0,
                        tile);
                if (context.undirected() && !context.exactlySymmetric()) {
                    linalg.multiply(
                            0.5,
                            right.rowBlock(top, height),
                            Form.PLAIN,
                            left.rowBlock(start, width),
                            Form.TRANSPOSED,
                            0.5,
                            tile);
                }
                emit(tile, top, start);
            }
        }
    }

    private boolean mayReachFloor(int rowPlace, int columnPlace) {
        return MARGIN * rows.bound(rowPlace) * columns.bound(columnPlace)
                >= sink.floor().orElseThrow();
    }

    private void emit(DenseMatrix tile, int top, int start) throws IOException {
        boolean undirected = context.undirected();
        for (int i = 0; i < tile.rows(); i++) {
            tile.getRow(i, 0, values, 0, tile.columns());
            double floor = sink.floor().orElseThrow();
            int row = rows.row(top + i);
            for (int j = undirected && top == start ? i + 1 : 0; j < tile.columns(); j++) {
                if (values[j] >= floor && values[j] != 0) {
                    int column = columns.row(start + j);
                    if (undirected) {
                        sink.add(Math.min(row, column), Math.max(row, column), values[j]);
                    } else if (column != context.nodes().diagonal(row)) {
                        sink.add(row, column, values[j]);
                    }
                }
            }
        }
    }

    /** Scales D that give L · D and R · D⁻¹ equal column norms. The product stays the same, and the bound gets tighter. */
    private static double[] balance(RowSource left, RowSource right) throws IOException {
        double[] leftSquares = columnSquares(left);
        double[] rightSquares = columnSquares(right);
        return IntStream.range(0, leftSquares.length)
                .mapToDouble(k -> Math.sqrt(Math.sqrt(rightSquares[k] / leftSquares[k])))
                .map(scale -> scale > 0 && Double.isFinite(scale) ? scale : 1)
                .toArray();
    }

    private static double[] columnSquares(RowSource factor) throws IOException {
        double[] squares = new double[factor.columns()];
        factor.scan(row -> {
            for (int k = 0; k < squares.length; k++) {
                squares[k] += row.value(k) * row.value(k);
            }
        });
        return squares;
    }

    private static double[] norms(RowSource factor, double[] scales) throws IOException {
        double[] norms = new double[factor.rows()];
        factor.scan(row -> {
            // The sum starts above whatever its squares can lose by underflow.
            double sum = Double.MIN_NORMAL;
            for (int k = 0; k < scales.length; k++) {
                double value = scales[k] * row.value(k);
                sum += value * value;
            }
            norms[row.index()] = Math.sqrt(sum);
        });
        return norms;
    }

    /** The rows of a factor by falling norm. A key holds the leading bits of the norm, rounded up, and then the row. */
    private static final class Order {
        private static final long LEADING = -1L << Integer.SIZE;
        private static final long INFINITE = Double.doubleToLongBits(Double.POSITIVE_INFINITY);

        private final long[] keys;

        Order(double[] norms) {
            keys = new long[norms.length];
            Arrays.setAll(keys, row -> -Math.min(INFINITE, (Double.doubleToLongBits(norms[row]) | ~LEADING) + 1) | row);
            Arrays.sort(keys);
        }

        int row(int place) {
            return (int) keys[place];
        }

        /** No row from this place on has a larger norm. */
        double bound(int place) {
            return Double.longBitsToDouble(-(keys[place] & LEADING));
        }

        DenseMatrix load(RowSource factor, Arena arena) throws IOException {
            int[] places = new int[keys.length];
            for (int place = 0; place < places.length; place++) {
                places[row(place)] = place;
            }
            DenseMatrix sorted = arena.uninitialized(factor.rows(), factor.columns());
            double[] values = new double[factor.columns()];
            factor.scan(row -> {
                row.copyTo(values);
                sorted.setRow(places[row.index()], values);
            });
            return sorted;
        }
    }
}
