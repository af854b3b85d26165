package org.topola.linalg;

import org.topola.matrix.DenseMatrix;

/** Solves triangular systems with many right-hand sides, by a recursion that does most work as products. */
record TriangularSolver(Backend backend, TaskRunner runner, DenseProducts products) {
    private static final int LEAF = 64;

    /** b ← t⁻¹ · b. */
    void solve(Triangle t, DenseMatrix b) {
        solveStrips(t, Operand.of(b));
    }

    /** b ← b · t⁻¹. */
    void solveRight(DenseMatrix b, Triangle t) {
        solveStrips(t.transpose(), Operand.transposeOf(b));
    }

    private void solveStrips(Triangle t, Operand b) {
        if (b.rows() != t.size()) {
            throw new IllegalArgumentException("Cannot solve " + t + " for " + b);
        }
        int columns = b.columns();
        int workers = products.workers((double) t.size() * t.size() * columns);
        int strips = workers * TaskRunner.ceilDiv(TaskRunner.ceilDiv(columns, backend.tile()), workers);
        runner.each(strips, strip -> {
            int left = TaskRunner.alignedBoundary(columns, strips, strip);
            int width = TaskRunner.alignedBoundary(columns, strips, strip + 1) - left;
            if (width > 0) {
                new TriangularSolver(backend, runner, products.share(strips)).substitute(t, b.columnBlock(left, width));
            }
        });
    }

    private void substitute(Triangle t, Operand b) {
        int size = t.size();
        if (size <= LEAF) {
            backend.solve(t, b);
            return;
        }
        int head = TaskRunner.half(size);
        int first = t.lower() ? 0 : head;
        int firstCount = t.lower() ? head : size - head;
        int second = t.lower() ? head : 0;
        int secondCount = size - firstCount;
        Operand solved = b.rowBlock(first, firstCount);
        Operand rest = b.rowBlock(second, secondCount);
        Operand coupling = t.operand().block(second, secondCount, first, firstCount);
        substitute(t.diagonalBlock(first, firstCount), solved);
        products.multiply(-1, coupling, solved, 1, rest);
        substitute(t.diagonalBlock(second, secondCount), rest);
    }
}
