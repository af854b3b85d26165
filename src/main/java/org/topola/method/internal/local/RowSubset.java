package org.topola.method.internal.local;

import java.util.Arrays;
import org.topola.method.internal.rows.SparseAccumulator;
import org.topola.method.internal.rows.TopK;

/**
 * Some rows of a sparse matrix, prepared for computing with their linear combinations. For one thread.
 *
 * <p>Most columns occur in only one of the rows, above all when a hub is among them. Two bitmaps, small enough to stay in
 * the cache, tell those private columns from the shared ones. Only the shared columns get slots, and only their entries
 * are copied. A private entry is read just when its row could still reach the best values of a combination.
 */
public final class RowSubset {
    /** Rows up to this length are searched first, because they are cheap and raise the bar for the long ones. */
    private static final int SHORT_ROW = 64;

    private final MeasuredRows source;
    private final int[] columns;
    private final double[] weights;

    /** For each 64 columns, a word of those that were seen and a word of those that are shared. */
    private final long[] bits;

    private final SparseAccumulator shared;
    private int count;
    private long entries;
    private int[] from = {};
    private int[] to = {};
    private double[] squaredNorms = {};
    private double[] maxima = {};
    private int[] starts = {0};
    private int[] slots = {};
    private double[] values = {};

    @SuppressWarnings("UnusedVariable") // Keeps the JIT from dropping the reads ahead.
    private long fetched;

    public RowSubset(MeasuredRows source) {
        this.source = source;
        this.columns = source.matrix().columnIndices();
        this.weights = source.matrix().values();
        this.bits = new long[2 * (source.matrix().columns() / Long.SIZE + 1)];
        this.shared = new SparseAccumulator(source.matrix().columns());
    }

    /** The memory of one instance, when its rows have this many entries. */
    public static double bytes(int columns, double entries) {
        return (Integer.BYTES + 0.25) * columns + 2 * (Integer.BYTES + Double.BYTES) * entries;
    }

    /** Replaces the rows by {@code rows[offset]} and those after it. Call {@link #separate} next. */
    public void select(int[] rows, int offset, int count) {
        clear();
        reserve(count);
        int[] rowStarts = source.matrix().rowStarts();
        entries = 0;
        // Loops of bare loads keep many cache misses in flight, which the loops that do the work cannot.
        for (int k = 0; k < count; k++) {
            int row = rows[offset + k];
            from[k] = rowStarts[row];
            to[k] = rowStarts[row + 1];
            squaredNorms[k] = source.squaredNorm(row);
            maxima[k] = source.maxAbs(row);
        }
        long sum = 0;
        for (int k = 0; k < count; k++) {
            entries += to[k] - from[k];
            if (from[k] < to[k]) {
                sum += (long) columns[from[k]] + columns[to[k] - 1] + Double.doubleToRawLongBits(weights[from[k]]);
            }
        }
        fetched += sum;
    }

    /** Treats a column as shared, however many rows have it. Such columns get the first slots, in order. */
    public void share(int column) {
        shared.slot(column);
        bits[2 * (column >>> 6) + 1] |= 1L << column;
    }

    /** Finds the shared columns, and copies their entries. */
    public void separate() {
        for (int k = 0; k < count; k++) {
            for (int entry = from[k], end = to[k]; entry < end; entry++) {
                int word = 2 * (columns[entry] >>> 6);
                long bit = 1L << columns[entry];
                bits[word + 1] |= bits[word] & bit;
                bits[word] |= bit;
            }
        }
        copyShared();
    }

    /** Copies the entries of just these distinct columns, whose slots are their positions. No search may follow. */
    public void restrictTo(int[] wanted, int size) {
        clear();
        for (int slot = 0; slot < size; slot++) {
            share(wanted[slot]);
        }
        copyShared();
    }

    /** The number of rows. */
    public int count() {
        return count;
    }

    /** The number of entries in all rows, or in the row at this position. */
    public long entries() {
        return entries;
    }

    public int length(int k) {
        return to[k] - from[k];
    }

    /** The shared entries of the row at position k lie from {@code starts()[k]} up to {@code starts()[k + 1]}. */
    public int[] starts() {
        return starts;
    }

    public int[] slots() {
        return slots;
    }

    public double[] values() {
        return values;
    }

    /** The shared columns, with the values of the last {@link #combine}. */
    public SparseAccumulator shared() {
        return shared;
    }

    double squaredNorm(int k) {
        return squaredNorms[k];
    }

    /** Sets the values of the shared columns to Σ coefficients[k] · row k. */
    public void combine(double[] coefficients) {
        double[] sums = shared.values();
        Arrays.fill(sums, 0, shared.size(), 0);
        for (int k = 0; k < count; k++) {
            double coefficient = coefficients[k];
            for (int entry = starts[k], end = starts[k + 1]; entry < end; entry++) {
                sums[slots[entry]] += coefficient * values[entry];
            }
        }
    }

    /** The product of the row at position k with the values of the shared columns. */
    public double dotShared(int k) {
        double[] sums = shared.values();
        double sum = 0;
        for (int entry = starts[k], end = starts[k + 1]; entry < end; entry++) {
            sum += values[entry] * sums[slots[entry]];
        }
        return sum;
    }

    /**
     * Offers the columns with the largest positive values, or magnitudes, of Σ coefficients[k] · row k. It leaves out the
     * slots below {@code firstSlot}, and calls {@link #combine}.
     */
    public void offerLargest(double[] coefficients, boolean magnitudes, int firstSlot, TopK best) {
        combine(coefficients);
        double[] sums = shared.values();
        for (int slot = firstSlot; slot < shared.size(); slot++) {
            best.offer(shared.id(slot), magnitudes ? Math.abs(sums[slot]) : sums[slot]);
        }
        for (int k = 0; k < count; k++) {
            if (length(k) <= SHORT_ROW) {
                offerPrivate(k, coefficients[k], magnitudes, best);
            }
        }
        best.finish();
        for (int k = 0; k < count; k++) {
            if (length(k) > SHORT_ROW) {
                offerPrivate(k, coefficients[k], magnitudes, best);
            }
        }
    }

    /** Adds every private column to {@link #shared}, with its value in Σ coefficients[k] · row k. */
    void addPrivate(double[] coefficients) {
        for (int k = 0; k < count; k++) {
            for (int entry = from[k]; entry < to[k]; entry++) {
                if (sharedBit(columns[entry]) == 0) {
                    shared.set(columns[entry], coefficients[k] * weights[entry]);
                }
            }
        }
    }

    private void offerPrivate(int k, double coefficient, boolean magnitudes, TopK best) {
        if (!best.mayKeep(-1, Math.abs(coefficient) * maxima[k])) {
            return;
        }
        for (int entry = from[k], end = to[k]; entry < end; entry++) {
            double value = magnitudes ? Math.abs(coefficient * weights[entry]) : coefficient * weights[entry];
            if (best.mayKeep(columns[entry], value) && sharedBit(columns[entry]) == 0) {
                best.offer(columns[entry], value);
            }
        }
    }

    private void copyShared() {
        int next = 0;
        for (int k = 0; k < count; k++) {
            if (slots.length - next < length(k)) {
                slots = Arrays.copyOf(slots, next + length(k) + next / 2);
                values = new double[slots.length];
            }
            // Every entry is written, and only a shared one is kept, so that there is no branch to mispredict.
            for (int entry = from[k], end = to[k]; entry < end; entry++) {
                slots[next] = entry;
                next += sharedBit(columns[entry]);
            }
            starts[k + 1] = next;
        }
        for (int entry = 0; entry < next; entry++) {
            values[entry] = weights[slots[entry]];
            slots[entry] = columns[slots[entry]];
        }
        shared.replaceBySlots(slots, next);
    }

    private int sharedBit(int column) {
        return (int) (bits[2 * (column >>> 6) + 1] >>> column) & 1;
    }

    private void clear() {
        if (entries + shared.size() > bits.length / 8) {
            Arrays.fill(bits, 0);
        } else {
            for (int k = 0; k < count; k++) {
                for (int entry = from[k], end = to[k]; entry < end; entry++) {
                    bits[2 * (columns[entry] >>> 6)] = 0;
                    bits[2 * (columns[entry] >>> 6) + 1] = 0;
                }
            }
            for (int slot = 0; slot < shared.size(); slot++) {
                bits[2 * (shared.id(slot) >>> 6) + 1] = 0;
            }
        }
        shared.clear();
    }

    private void reserve(int count) {
        this.count = count;
        if (from.length < count) {
            from = new int[count];
            to = new int[count];
            squaredNorms = new double[count];
            maxima = new double[count];
            starts = new int[count + 1];
        }
    }
}
