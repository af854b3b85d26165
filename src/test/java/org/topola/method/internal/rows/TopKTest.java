package org.topola.method.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopKTest {
    private final TopK best = new TopK();

    /** Few distinct values give many ties, and many ids fill the buffer several times. */
    @ParameterizedTest
    @CsvSource({"0,50,5", "1,500,3", "7,5,100", "20,3000,4", "128,3000,100000", "300,300,2"})
    void keepsWhatSortingWould(int k, int count, int distinct) {
        Random random = new Random(k);
        for (int round = 0; round < 20; round++) {
            double[] values =
                    random.ints(count, -distinct, distinct).asDoubleStream().toArray();
            List<Integer> ids =
                    new ArrayList<>(IntStream.range(0, count).boxed().toList());
            List<Integer> expected = ids.stream()
                    .sorted(Comparator.comparingDouble(id -> 0.0 - values[id]))
                    .limit(k)
                    .toList();
            Collections.shuffle(ids, random);
            best.reset(k, Double.NEGATIVE_INFINITY);
            ids.forEach(id -> best.offer(id, values[id]));
            assertThat(IntStream.range(0, best.finish()).map(best::id).boxed())
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }
}
