package org.topola.method.enhance;

import java.util.function.LongConsumer;

/**
 * Lists that each keep the strongest pairs offered to them. Ties go to the lower key. Each list is a heap with its
 * weakest pair first, and all lie in the same arrays, so that a list for each of millions of nodes is cheap.
 */
final class StrongestPairs {
    private final int capacity;
    private final int[] sizes;
    private final long[] keys;
    private final double[] values;

    StrongestPairs(int lists, int capacity) {
        this.capacity = capacity;
        this.sizes = new int[lists];
        this.keys = new long[Math.multiplyExact(lists, capacity)];
        this.values = new double[keys.length];
    }

    static double bytes(int lists, int capacity) {
        return lists * (Integer.BYTES + (double) capacity * (Long.BYTES + Double.BYTES));
    }

    void offer(int list, long key, double value) {
        int root = list * capacity;
        if (sizes[list] < capacity) {
            int place = sizes[list]++;
            for (; place > 0 && !weaker(root + (place - 1) / 2, key, value); place = (place - 1) / 2) {
                move(root + (place - 1) / 2, root + place);
            }
            put(root + place, key, value);
        } else if (capacity > 0 && weaker(root, key, value)) {
            replaceWeakest(list, key, value);
        }
    }

    /** Removes the weakest pair of a list that is not empty, and returns its key. */
    long removeWeakest(int list) {
        long weakest = keys[list * capacity];
        int last = list * capacity + --sizes[list];
        replaceWeakest(list, keys[last], values[last]);
        return weakest;
    }

    int size(int list) {
        return sizes[list];
    }

    /** Visits the keys of all lists, in no order. */
    void forEach(LongConsumer action) {
        for (int list = 0; list < sizes.length; list++) {
            for (int place = 0; place < sizes[list]; place++) {
                action.accept(keys[list * capacity + place]);
            }
        }
    }

    private void replaceWeakest(int list, long key, double value) {
        int root = list * capacity;
        int place = 0;
        while (place < sizes[list] / 2) {
            int child = 2 * place + 1;
            if (child + 1 < sizes[list] && weaker(root + child + 1, keys[root + child], values[root + child])) {
                child++;
            }
            if (!weaker(root + child, key, value)) {
                break;
            }
            move(root + child, root + place);
            place = child;
        }
        put(root + place, key, value);
    }

    private boolean weaker(int slot, long key, double value) {
        return values[slot] < value || (values[slot] == value && keys[slot] > key);
    }

    private void move(int from, int to) {
        put(to, keys[from], values[from]);
    }

    private void put(int slot, long key, double value) {
        keys[slot] = key;
        values[slot] = value;
    }
}
