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
        if (matrix instanceof SparseMatrix sparse) {
            return sparseAsymmetry(sparse, tolerance, tasks);
        }
        double[] largest = new double[bands(matrix)];
        tasks.run(largest.length, band -> {
            int end = start(matrix, band + 1);
            for (int top = start(matrix, band); top < end && largest[band] <= tolerance; top += TILE) {
                int bottom = Math.min(end, top + TILE);
                largest[band] = Math.max(largest[band], denseAsymmetry((DenseMatrix) matrix, top, bottom));
            }
        });
        return Arrays.stream(largest).max().orElse(0);
    }

    /** The bands run in order, each as a task of its own so that the work can be cancelled between them. */
    private static double sparseAsymmetry(SparseMatrix matrix, double tolerance, Profile.Tasks tasks) {
        int[] cursors = Arrays.copyOf(matrix.rowStarts(), matrix.rows());
        double[] largest = {0};
        for (int band = 0; band < bands(matrix) && largest[0] <= tolerance; band++) {
            int top = start(matrix, band);
            int bottom = start(matrix, band + 1);
            tasks.run(1, only -> largest[0] = Math.max(largest[0], matchMirrors(matrix, top, bottom, cursors)));
        }
        return largest[0];
    }

    /**
     * Compares the rows' entries with their mirror images, which later rows hold in the order that they are needed. A
     * row's cursor is at its first entry that no earlier row has passed. An entry with no mirror is compared with 0.
     */
    private static double matchMirrors(SparseMatrix matrix, int top, int bottom, int[] cursors) {
        int[] starts = matrix.rowStarts();
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        double largest = 0;
        for (int row = top; row < bottom; row++) {
            for (int entry = cursors[row]; entry < starts[row + 1]; entry++) {
                int column = columns[entry];
                double mirror = column == row ? values[entry] : 0;
                if (column > row) {
                    int next = cursors[column];
                    int end = starts[column + 1];
                    for (; next < end && columns[next] < row; next++) {
                        double unmatched = Math.abs(values[next]);
                        largest = unmatched > largest ? unmatched : largest;
                    }
                    if (next < end && columns[next] == row) {
                        mirror = values[next++];
                    }
                    cursors[column] = next;
                }
                double difference = Math.abs(values[entry] - mirror);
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
