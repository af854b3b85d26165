package org.topola.method.internal.rows;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Keeps the ids with the k largest values of a stream. Ties go to the lower id. Offers collect in a buffer, which
 * quickselect cuts back to k whenever it is full; that costs less per offer than a heap does.
 */
public final class TopK {
    private static final int MIN_SPARE = 64;

    private int[] ids = {};
    private double[] values = {};
    private double[] larger = {};
    private double[] smaller = {};
    private int k;
    private int capacity;
    private int size;
    private double worstValue;
    private int worstId;

    /** Starts again, to keep k ids whose values are above the floor. */
    public void reset(int k, double floor) {
        this.k = k;
        capacity = 2 * k + MIN_SPARE;
        if (ids.length < capacity) {
            ids = new int[capacity];
            values = new double[capacity];
            larger = new double[capacity];
            smaller = new double[capacity];
        }
        size = 0;
        worstValue = k == 0 ? Double.POSITIVE_INFINITY : floor;
        worstId = -1;
    }

    /** False if the offer is sure to lose, so that a caller can skip its own checks. */
    public boolean mayKeep(int id, double value) {
        return value >= worstValue && (value > worstValue || id < worstId);
    }

    /** Each id may be offered once. */
    public void offer(int id, double value) {
        if (mayKeep(id, value)) {
            ids[size] = id;
            values[size++] = value;
            if (size == capacity) {
                finish();
            }
        }
    }

    /** Cuts the buffer to the best k, which stay in the order they were offered, and returns their number. */
    public int finish() {
        if (size <= k) {
            return size;
        }
        System.arraycopy(values, 0, larger, 0, size);
        worstValue = largest(k, size);
        int better = 0;
        int tied = 0;
        for (int i = 0; i < size; i++) {
            better += values[i] > worstValue ? 1 : 0;
            larger[tied] = -(double) ids[i];
            tied += values[i] == worstValue ? 1 : 0;
        }
        worstId = (int) -largest(k - better, tied);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            ids[kept] = ids[i];
            values[kept] = values[i];
            kept += (values[i] > worstValue ? 1 : 0) + (values[i] == worstValue && ids[i] <= worstId ? 1 : 0);
        }
        size = kept;
        return size;
    }

    /** Finishes, and returns the kept ids, best first. */
    public int[] ranked() {
        return IntStream.range(0, finish())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(index -> -values[index])
                        .thenComparingInt(this::id))
                .mapToInt(this::id)
                .toArray();
    }

    public int id(int index) {
        return ids[index];
    }

    public double value(int index) {
        return values[index];
    }

    /** The value of this rank, from 1, among the first values of {@link #larger}. The partition has no branch to mispredict. */
    private double largest(int rank, int count) {
        double[] rest = larger;
        int wanted = rank;
        int left = count;
        while (true) {
            double pivot = rest[left >>> 1];
            int above = 0;
            int below = 0;
            for (int i = 0; i < left; i++) {
                double value = rest[i];
                larger[above] = value;
                smaller[below] = value;
                above += value > pivot ? 1 : 0;
                below += value < pivot ? 1 : 0;
            }
            if (wanted <= above) {
                rest = larger;
                left = above;
            } else if (wanted <= left - below) {
                return pivot;
            } else {
                wanted -= left - below;
                rest = smaller;
                left = below;
            }
        }
    }
}
