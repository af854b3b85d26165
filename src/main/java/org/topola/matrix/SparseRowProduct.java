package org.topola.matrix;

/** The inner loop of every sparse × dense product. It reads raw memory, and keeps eight sums in registers. */
final class SparseRowProduct {
    private static final int LANES = 8;

    /** A dense factor larger than this does not fit in the processor's cache, so its rows are prefetched. */
    private static final long CACHE_BYTES = 16 << 20;

    /** How much of the dense factor is prefetched at once. */
    private static final int FETCH_BYTES = 24 << 10;

    private final int[] columns;
    private final double[] values;
    private final long rowBytes;
    private final double alpha;
    private final double beta;

    @SuppressWarnings("UnusedVariable") // Keeps the JIT from dropping the reads ahead.
    private long fetched;

    private SparseRowProduct(SparseMatrix a, DenseMatrix b, double alpha, double beta) {
        this.columns = a.columnIndices();
        this.values = a.values();
        this.rowBytes = (long) b.stride() * Double.BYTES;
        this.alpha = alpha;
        this.beta = beta;
    }

    static void multiply(SparseMatrix a, int firstRow, double alpha, DenseMatrix b, double beta, DenseMatrix target) {
        SparseRowProduct product = new SparseRowProduct(a, b, alpha, beta);
        int[] starts = a.rowStarts();
        int width = b.columns();
        long source = b.address();
        int ahead = b.bytes() > CACHE_BYTES ? FETCH_BYTES / (width * Double.BYTES) : 0;
        int end = starts[firstRow + target.rows()];
        int fetchedUpTo = 0;
        for (int row = 0; row < target.rows(); row++) {
            long out = target.address() + (long) row * target.stride() * Double.BYTES;
            int from = starts[firstRow + row];
            int to = starts[firstRow + row + 1];
            if (ahead > 0 && to > fetchedUpTo) {
                int first = Math.max(from, fetchedUpTo);
                fetchedUpTo = first + Math.min(ahead, end - first);
                product.fetch(first, fetchedUpTo, source, width);
            }
            long column = 0;
            for (; column + LANES <= width; column += LANES) {
                product.eightColumns(from, to, source + column * Double.BYTES, out + column * Double.BYTES);
            }
            for (; column < width; column++) {
                product.oneColumn(from, to, source + column * Double.BYTES, out + column * Double.BYTES);
            }
        }
    }

    /** Prefetches rows. A loop of plain loads overlaps many cache misses, which makes the product 3 times as fast. */
    private void fetch(int from, int to, long source, int width) {
        long sum = 0;
        for (long offset = 0; offset < (long) width * Double.BYTES; offset += 2 * LANES * Double.BYTES) {
            long second = Math.min(offset + LANES * Double.BYTES, (width - 1L) * Double.BYTES);
            for (int entry = from; entry < to; entry++) {
                long at = source + columns[entry] * rowBytes;
                sum += Double.doubleToRawLongBits(OffHeap.get(at + offset))
                        + Double.doubleToRawLongBits(OffHeap.get(at + second));
            }
        }
        fetched += sum;
    }

    private void eightColumns(int from, int to, long source, long out) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        for (int entry = from; entry < to; entry++) {
            double weight = values[entry];
            long at = source + columns[entry] * rowBytes;
            s0 += weight * OffHeap.get(at);
            s1 += weight * OffHeap.get(at + 8);
            s2 += weight * OffHeap.get(at + 16);
            s3 += weight * OffHeap.get(at + 24);
            s4 += weight * OffHeap.get(at + 32);
            s5 += weight * OffHeap.get(at + 40);
            s6 += weight * OffHeap.get(at + 48);
            s7 += weight * OffHeap.get(at + 56);
        }
        store(out, s0);
        store(out + 8, s1);
        store(out + 16, s2);
        store(out + 24, s3);
        store(out + 32, s4);
        store(out + 40, s5);
        store(out + 48, s6);
        store(out + 56, s7);
    }

    private void oneColumn(int from, int to, long source, long out) {
        double sum = 0;
        for (int entry = from; entry < to; entry++) {
            sum += values[entry] * OffHeap.get(source + columns[entry] * rowBytes);
        }
        store(out, sum);
    }

    private void store(long out, double sum) {
        OffHeap.set(out, alpha * sum + (beta == 0 ? 0 : beta * OffHeap.get(out)));
    }
}
