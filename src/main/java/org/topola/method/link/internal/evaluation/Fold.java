package org.topola.method.link.internal.evaluation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One of the {@link Folds}, as it is measured.
 *
 * @param rows the nodes that it is measured on, ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Fold(Protocol protocol, Folds folds, int index, int[] rows) {
    /** A sample is drawn from the nodes that have an answer, because a few known links would miss any other sample. */
    static Fold of(Protocol protocol, Folds folds, int index) {
        IntStream all = IntStream.range(0, protocol.pairs().rows());
        if (!protocol.sampled()) {
            return new Fold(protocol, folds, index, all.toArray());
        }
        int[] rows = all.filter(row -> folds.answers(index, row).length > 0).toArray();
        int size = Math.min(protocol.sample(), rows.length);
        SplittableRandom random = new SplittableRandom(protocol.seed() + index + 1);
        for (int place = 0; place < size; place++) {
            int drawn = random.nextInt(place, rows.length);
            int row = rows[drawn];
            rows[drawn] = rows[place];
            rows[place] = row;
        }
        Arrays.sort(rows, 0, size);
        return new Fold(protocol, folds, index, Arrays.copyOf(rows, size));
    }

    int[] answers(int row) {
        return folds.answers(index, row);
    }

    /** The fold's name in a job's progress. */
    String name() {
        return protocol.truth() == null ? "fold " + (index + 1) + " of " + folds.count() : "against 'truth'";
    }
}
