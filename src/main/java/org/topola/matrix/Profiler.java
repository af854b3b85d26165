package org.topola.matrix;

import java.util.Arrays;

/** Measures a {@link Profile}, in bands of rows that may run at once. */
final class Profiler {
    private static final int TILE = 64;
    private static final int MAX_BANDS = 64;
    private static final int MIN_BAND_BYTES = 1 << 19;

    private Profiler() {}

    static Profile measure(Matrix matrix, Profile.Tasks tasks) {
        if (matrix instanceof FactoredMatrix factored) {
            return Profile.factored(matrix.rows(), matrix.columns(), factored.rank(), factored.symmetric());
        }
        EntryTotals totals = totals(matrix, tasks);
        double tolerance = Profile.SYMMETRY_TOLERANCE * totals.maxAbs;
        double asymmetry = asymmetry(matrix, tolerance, tasks);
        Structure structure = Structure.connected(matrix, totals.nonzeros, totals.relativeSquares, asymmetry == 0);
        if (Profile.mostlyZero(matrix.rows(), matrix.columns(), totals.nonzeros)) {
            try (Arena arena = new Arena()) {
                structure = Structure.of(matrix, Components.of(matrix, arena), totals.relativeSquares, asymmetry == 0);
            }
        }
        return new Profile(
                matrix.rows(),
                matrix.columns(),
                matrix.storage(),
                totals.nonzeros,
                totals.sum,
                totals.maxAbs,
                0,
                asymmetry <= tolerance,
                !totals.negative,
                structure);
    }

    static double frobeniusNorm(Matrix matrix, Profile.Tasks tasks) {
        EntryTotals totals = totals(matrix, tasks);
        return totals.maxAbs * Math.sqrt(totals.relativeSquares);
    }

    private static EntryTotals totals(Matrix matrix, Profile.Tasks tasks) {
        EntryTotals[] bands = new EntryTotals[bands(matrix)];
        tasks.run(bands.length, band -> {
            bands[band] = new EntryTotals();
            matrix.forEachRow(start(matrix, band), start(matrix, band + 1), bands[band]::add);
        });
        EntryTotals totals = new EntryTotals();
        Arrays.stream(bands).forEach(totals::add);
        return totals;
    }

    /** Returns the largest |aᵢⱼ − aⱼᵢ|, or any such difference above the tolerance once one is found. */
    private static double asymmetry(Matrix matrix, double tolerance, Profile.Tasks tasks) {
        if (matrix.rows() != matrix.columns()) {
            return Double.POSITIVE_INFINITY;
        }
        double[] largest = new double[bands(matrix)];
        tasks.run(largest.length, band -> {
            int end = start(matrix, band + 1);
            for (int top = start(matrix, band); top < end && largest[band] <= tolerance; top += TILE) {
                int bottom = Math.min(end, top + TILE);
                double difference = matrix instanceof SparseMatrix sparse
                        ? sparseAsymmetry(sparse, top, bottom)
                        : denseAsymmetry((DenseMatrix) matrix, top, bottom);
                largest[band] = Math.max(largest[band], difference);
            }
        });
        return Arrays.stream(largest).max().orElse(0);
    }

    private static double sparseAsymmetry(SparseMatrix matrix, int top, int bottom) {
        double largest = 0;
        for (int row = top; row < bottom; row++) {
            for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
                double difference = Math.abs(matrix.values()[entry] - matrix.get(matrix.columnIndices()[entry], row));
                largest = difference > largest ? difference : largest;
            }
        }
        return largest;
    }

    private static double denseAsymmetry(DenseMatrix matrix, int top, int bottom) {
        double largest = 0;
        long rowBytes = (long) matrix.stride() * Double.BYTES;
        long origin = matrix.address();
        for (long column = 0; column < bottom; column++) {
            for (long row = top; row < bottom; row++) {
                double difference = Math.abs(OffHeap.get(origin + row * rowBytes + column * Double.BYTES)
                        - OffHeap.get(origin + column * rowBytes + row * Double.BYTES));
                largest = difference > largest ? difference : largest;
            }
        }
        return largest;
    }

    private static int bands(Matrix matrix) {
        return (int) Math.max(1, Math.min(MAX_BANDS, matrix.bytes() / MIN_BAND_BYTES));
    }

    private static int start(Matrix matrix, int band) {
        return (int) ((long) matrix.rows() * band / bands(matrix));
    }

    private static final class EntryTotals {
        long nonzeros;
        double sum;
        double maxAbs;
        double relativeSquares;
        boolean negative;

        void add(Row row) {
            double rowSum = 0;
            double lowest = 0;
            double highest = 0;
            int count = 0;
            for (int entry = 0; entry < row.size(); entry++) {
                double value = row.value(entry);
                rowSum += value;
                count += value != 0 ? 1 : 0;
                lowest = value < lowest ? value : lowest;
                highest = value > highest ? value : highest;
            }
            double largest = Math.max(highest, -lowest);
            double unit = Math.max(largest, Double.MIN_NORMAL);
            double scale = 1 / unit;
            double squares = 0;
            for (int entry = 0; entry < row.size(); entry++) {
                double scaled = row.value(entry) * scale;
                squares += scaled * scaled;
            }
            nonzeros += count;
            sum += rowSum;
            negative |= lowest < 0;
            addSquares(largest, squares * (unit / largest) * (unit / largest));
        }

        void add(EntryTotals other) {
            nonzeros += other.nonzeros;
            sum += other.sum;
            negative |= other.negative;
            addSquares(other.maxAbs, other.relativeSquares);
        }

        private void addSquares(double largest, double relative) {
            if (largest > maxAbs) {
                relativeSquares = relative + relativeSquares * (maxAbs / largest) * (maxAbs / largest);
                maxAbs = largest;
            } else if (largest > 0) {
                relativeSquares += relative * (largest / maxAbs) * (largest / maxAbs);
            }
        }
    }
}
