package org.topola.method.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A division of nodes into groups, numbered from 0 by falling size. Ties go to the group with the first node.
 *
 * @param groups the group of each node
 */
@SuppressWarnings("ArrayRecordComponent") // Partitions are never compared with equals.
record Partition(int[] groups, int[] sizes) {
    /** The peak memory for each node while two partitions are built and compared. */
    static final int BYTES_PER_NODE = 48;

    /** Builds a partition from each node's group number, which must be below the number of nodes. */
    static Partition of(int[] numbers) {
        int[] counts = new int[numbers.length];
        IntStream.of(numbers).forEach(number -> counts[number]++);
        int[] order = IntStream.of(numbers)
                .distinct()
                .boxed()
                .sorted(Comparator.comparingInt(number -> -counts[number]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] renumbered = new int[numbers.length];
        for (int group = 0; group < order.length; group++) {
            renumbered[order[group]] = group;
        }
        return new Partition(
                IntStream.of(numbers).map(number -> renumbered[number]).toArray(),
                IntStream.of(order).map(number -> counts[number]).toArray());
    }

    /** Mutual information over the larger entropy; 1 when neither partition divides the nodes. */
    double normalizedMutualInformation(Partition other) {
        double own = entropy(sizes);
        double theirs = entropy(other.sizes);
        double larger = Math.max(own, theirs);
        return larger == 0 ? 1 : Math.max(0, Math.min(1, (own + theirs - entropy(overlaps(other))) / larger));
    }

    /** Hubert and Arabie's adjusted Rand index; 1 when chance alone makes the partitions equal. */
    double adjustedRandIndex(Partition other) {
        double all = pairs(groups.length);
        double own = pairs(sizes);
        double theirs = pairs(other.sizes);
        if (own == theirs && (own == 0 || own == all)) {
            return 1;
        }
        double expected = own * theirs / all;
        return (pairs(overlaps(other)) - expected) / ((own + theirs) / 2 - expected);
    }

    /** The non-zero cells of the contingency table, found by sorting because the table itself may be n × n. */
    private int[] overlaps(Partition other) {
        long[] cells = new long[groups.length];
        Arrays.setAll(cells, node -> (long) groups[node] * other.sizes.length + other.groups[node]);
        Arrays.sort(cells);
        int[] counts = new int[cells.length];
        int distinct = 0;
        for (int i = 0; i < cells.length; i++) {
            distinct += i == 0 || cells[i] != cells[i - 1] ? 1 : 0;
            counts[distinct - 1]++;
        }
        return Arrays.copyOf(counts, distinct);
    }

    private double entropy(int[] counts) {
        return IntStream.of(counts)
                .mapToDouble(count -> (double) count / groups.length)
                .map(share -> -share * Math.log(share))
                .sum();
    }

    private static double pairs(int... counts) {
        return IntStream.of(counts)
                .mapToDouble(count -> count * (count - 1.0) / 2)
                .sum();
    }
}
