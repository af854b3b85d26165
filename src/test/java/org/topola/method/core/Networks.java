package org.topola.method.core;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.SparseMatrix;
import org.topola.testing.Runner;

/** Seeded networks too large to build as plain arrays each time. */
final class Networks {
    private Networks() {}

    static Runner.Input sparse(int rows, int columns, int edgesPerRow, boolean symmetric) {
        return components(rows, columns, edgesPerRow, symmetric, 1);
    }

    /** Edges join only nodes that agree modulo {@code count}. */
    static Runner.Input components(int rows, int columns, int edgesPerRow, boolean symmetric, int count) {
        return arena -> {
            Random random = new Random(1);
            try (DenseMatrix matrix = arena.dense(rows, columns)) {
                for (int edge = 0; edge < rows * edgesPerRow; edge++) {
                    int i = random.nextInt(rows);
                    int j = random.nextInt(columns / count) * count + i % count;
                    matrix.set(i, j, 0.5 + random.nextDouble());
                    if (symmetric) {
                        matrix.set(j, i, matrix.get(i, j));
                    }
                }
                return LabelledMatrix.unlabelled(matrix.sparseCopy(arena));
            }
        };
    }

    /** Both ends of an edge are drawn from a power law, so the first nodes are hubs. */
    static Runner.Input withHubs(int rows, int columns, boolean symmetric) {
        return arena -> {
            Random random = new Random(1);
            TreeSet<Long> places = new TreeSet<>();
            for (int edge = 0; edge < 3 * rows; edge++) {
                long i = (long) (rows * Math.pow(random.nextDouble(), 4));
                long j = (long) (columns * Math.pow(random.nextDouble(), 4));
                places.add(i * columns + j);
                if (symmetric) {
                    places.add(j * columns + i);
                }
            }
            SparseMatrix matrix = SparseMatrix.allocate(arena, rows, columns, places.size());
            int entry = 0;
            for (long place : places) {
                int row = (int) (place / columns);
                int column = (int) (place % columns);
                matrix.rowStarts()[row + 1]++;
                matrix.columnIndices()[entry] = column;
                matrix.values()[entry++] = Math.cos(row + column);
            }
            Arrays.parallelPrefix(matrix.rowStarts(), Integer::sum);
            return LabelledMatrix.unlabelled(matrix);
        };
    }

    static Runner.Input ring(int size, boolean undirected) {
        return arena -> {
            int degree = undirected ? 2 : 1;
            SparseMatrix ring = SparseMatrix.allocate(arena, size, size, (long) degree * size);
            Arrays.fill(ring.values(), 1);
            for (int node = 0; node < size; node++) {
                int[] neighbours = Arrays.copyOf(new int[] {(node + 1) % size, (node + size - 1) % size}, degree);
                Arrays.sort(neighbours);
                System.arraycopy(neighbours, 0, ring.columnIndices(), degree * node, degree);
                ring.rowStarts()[node + 1] = degree * (node + 1);
            }
            return LabelledMatrix.unlabelled(ring);
        };
    }

    static Runner.Input dense(int rows, int columns, boolean symmetric) {
        return arena -> {
            SplittableRandom random = new SplittableRandom(1);
            DenseMatrix matrix = arena.dense(rows, columns);
            matrix.map(zero -> random.nextDouble() - 0.5);
            if (symmetric) {
                new Linalg(Runner.fastest(), arena, () -> false).mirrorLower(matrix);
            }
            return LabelledMatrix.unlabelled(matrix);
        };
    }
}
