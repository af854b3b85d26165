package org.topola.linalg;

import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/** Dense matrix products, split into tiles. The cores share the tiles, and a job can stop between them. */
record DenseProducts(Backend backend, TaskRunner runner, int cores) {
    /** With less work than this, waking a helper thread costs more than it saves. */
    static final double MIN_TASK_FLOPS = 4e6;

    /** A result with at most this many entries may be split along the inner dimension instead of into tiles. */
    private static final int SMALL_RESULT = 128 * 128;

    private static final int TRIANGLE_LEAF = 128;

    /** More work than this is split in two even with a share of one core, so that an idle core can help. */
    private static final double STEALABLE_FLOPS = 3e9;

    /** OpenBLAS is a quarter slower on a result this narrow than on its transpose. */
    private static final int NARROW = 256;

    /** Returns the products for one of {@code parts} parallel tasks, which gets that share of the cores. */
    DenseProducts share(int parts) {
        return new DenseProducts(backend, runner, Math.max(1, cores / parts));
    }

    /** Returns how many cores this amount of work can keep busy. */
    int workers(double flops) {
        int available = flops > STEALABLE_FLOPS ? Math.max(cores, Math.min(2, CorePool.COUNT)) : cores;
        return (int) Math.max(1, Math.min(available, flops / MIN_TASK_FLOPS));
    }

    /** c ← alpha · a · b + beta · c. */
    void multiply(double alpha, Operand a, Operand b, double beta, DenseMatrix c) {
        requireShapes(a, b, c);
        if (c.rows() == 0 || c.columns() == 0) {
            return;
        }
        int workers = workers(2.0 * c.rows() * c.columns() * a.columns());
        if (workers > 1 && hasLongInnerDimension(a, c)) {
            multiplyAlongDepth(alpha, a, b, beta, c, workers);
            return;
        }
        TileGrid grid = TileGrid.of(c.rows(), c.columns(), backend.tile(), workers);
        runner.each(grid.down() * grid.across(), tile -> {
            int top = TaskRunner.alignedBoundary(c.rows(), grid.down(), tile / grid.across());
            int height = TaskRunner.alignedBoundary(c.rows(), grid.down(), tile / grid.across() + 1) - top;
            int left = TaskRunner.alignedBoundary(c.columns(), grid.across(), tile % grid.across());
            int width = TaskRunner.alignedBoundary(c.columns(), grid.across(), tile % grid.across() + 1) - left;
            DenseMatrix target = c.block(top, height, left, width);
            multiplyTile(alpha, a.rowBlock(top, height), b.columnBlock(left, width), beta, target);
        });
    }

    /** c ← alpha · a · b + beta · c, where c may be a transposed view. */
    void multiply(double alpha, Operand a, Operand b, double beta, Operand c) {
        if (c.transposed()) {
            multiply(alpha, b.transpose(), a.transpose(), beta, c.stored());
        } else {
            multiply(alpha, a, b, beta, c.stored());
        }
    }

    /** c ← alpha · a · b + beta · c in the lower triangle, for half the work. The upper one is left undefined. */
    void multiplyLower(double alpha, Operand a, Operand b, double beta, DenseMatrix c) {
        lower(alpha, a, b, beta, c, false);
    }

    /** The lower triangle of c ← alpha · a · aᵀ + beta · c. The upper one is left undefined. */
    void gramLower(double alpha, Operand a, double beta, DenseMatrix c) {
        lower(alpha, a, a.transpose(), beta, c, true);
    }

    /** With {@code gram}, b is aᵀ, so blocks on the diagonal can use the back end's symmetric kernel. */
    private void lower(double alpha, Operand a, Operand b, double beta, DenseMatrix c, boolean gram) {
        requireShapes(a, b, c);
        if (c.rows() <= TRIANGLE_LEAF) {
            multiply(alpha, a, b, beta, c);
        } else if (gram && c.rows() <= backend.tile() && workers((double) c.rows() * c.rows() * a.columns()) == 1) {
            inSlices(
                    a.columns(),
                    (from, to) -> backend.gram(alpha, a.columnBlock(from, to - from), from == 0 ? beta : 1, c));
        } else {
            int head = TaskRunner.half(c.rows());
            int tail = c.rows() - head;
            Operand bottom = a.rowBlock(head, tail);
            Operand left = b.columnBlock(0, head);
            Operand right = b.columnBlock(head, tail);
            runner.together(
                    () -> share(2).multiply(alpha, bottom, left, beta, c.block(head, tail, 0, head)),
                    () -> share(4).lower(alpha, a.rowBlock(0, head), left, beta, c.block(0, head, 0, head), gram),
                    () -> share(4).lower(alpha, bottom, right, beta, c.block(head, tail, head, tail), gram));
        }
    }

    private void multiplyTile(double alpha, Operand a, Operand b, double beta, DenseMatrix c) {
        if (c.rows() == 0 || c.columns() == 0) {
            return;
        }
        if (beta == 0 && c.columns() <= NARROW && c.rows() > 2 * NARROW && a.columns() > 4 * NARROW) {
            try (Arena scratch = new Arena()) {
                Operand left = b.transpose();
                Operand right = a.transpose();
                DenseMatrix flipped = scratch.uninitialized(left.rows(), right.columns());
                multiplyTile(alpha, left, right, 0, flipped);
                c.copyTransposed(flipped);
            }
            return;
        }
        inSlices(
                a.columns(),
                (from, to) -> backend.multiply(
                        alpha, a.columnBlock(from, to - from), b.rowBlock(from, to - from), from == 0 ? beta : 1, c));
    }

    /** Slices the inner dimension so that a job can stop in between. Depth 0 still runs once, to apply beta. */
    private void inSlices(int depth, Linalg.RangeTask task) {
        int from = 0;
        do {
            runner.checkCancelled();
            int to = from + Math.min(backend.tile(), depth - from);
            task.run(from, to);
            from = to;
        } while (from < depth);
    }

    private static boolean hasLongInnerDimension(Operand a, DenseMatrix c) {
        return (long) c.rows() * c.columns() <= SMALL_RESULT && a.columns() >= 16L * Math.max(c.rows(), c.columns());
    }

    /** Gives each task a part of the inner dimension, and adds their partial products in a fixed order. */
    private void multiplyAlongDepth(double alpha, Operand a, Operand b, double beta, DenseMatrix c, int parts) {
        try (Arena scratch = new Arena()) {
            DenseMatrix partial = scratch.uninitialized(parts * c.rows(), c.columns());
            runner.each(parts, part -> {
                int from = TaskRunner.boundary(a.columns(), parts, part);
                int count = TaskRunner.boundary(a.columns(), parts, part + 1) - from;
                DenseMatrix target = partial.rowBlock(part * c.rows(), c.rows());
                multiplyTile(alpha, a.columnBlock(from, count), b.rowBlock(from, count), 0, target);
            });
            for (int row = 0; row < c.rows(); row++) {
                for (int column = 0; column < c.columns(); column++) {
                    double sum = beta == 0 ? 0 : beta * c.get(row, column);
                    for (int part = 0; part < parts; part++) {
                        sum += partial.get(part * c.rows() + row, column);
                    }
                    c.set(row, column, sum);
                }
            }
        }
    }

    private static void requireShapes(Operand a, Operand b, DenseMatrix c) {
        if (a.columns() != b.rows() || c.rows() != a.rows() || c.columns() != b.columns()) {
            throw new IllegalArgumentException("Cannot multiply " + a + " by " + b + " into " + c);
        }
    }

    /** The fewest, squarest tiles that the workers can share equally. Each cut makes BLAS pack a factor again. */
    private record TileGrid(int down, int across) {
        static TileGrid of(int rows, int columns, int tile, int workers) {
            int down = TaskRunner.ceilDiv(rows, tile);
            int across = TaskRunner.ceilDiv(columns, tile);
            while (down * across % workers != 0 && down * across < 4 * workers) {
                if (rows / down >= columns / across) {
                    down++;
                } else {
                    across++;
                }
            }
            return new TileGrid(down, across);
        }
    }
}
