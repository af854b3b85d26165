package org.topola.method.internal.rows;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Matrix;

/** Cuts scored rows to the entries that a sparse result keeps. For one thread. */
public final class RowCutter {
    private final RowScorer scorer;
    private final Rule rule;
    private final TopK best = new TopK();
    private int[] required = {};
    private int requiredCount;

    public RowCutter(RowScorer scorer, Rule rule) {
        this.scorer = scorer;
        this.rule = rule;
    }

    /** Scores and cuts the rows. The checkpoint runs after each, and may stop the work by throwing. */
    public RowBlock cut(int[] rows, Runnable checkpoint) {
        RowBlock block = new RowBlock(rows.length);
        int[] scored = rule.top() > 0
                ? rows
                : IntStream.of(rows).filter(row -> readRequired(row) > 0).toArray();
        Consumer<IntPredicate> skipWhile = unscored -> {
            while (block.rows() < rows.length && unscored.test(rows[block.rows()])) {
                block.endRow();
            }
        };
        PrimitiveIterator.OfInt next = IntStream.of(scored).iterator();
        scorer.score(scored, values -> {
            int row = next.nextInt();
            skipWhile.accept(other -> other != row);
            append(row, values, block);
            checkpoint.run();
        });
        skipWhile.accept(other -> true);
        return block;
    }

    private void append(int row, ScoredRow values, RowBlock block) {
        readRequired(row);
        int count = selectBest(row, values);
        values.prepare(required, requiredCount);
        long[] order = new long[count];
        Arrays.setAll(order, index -> (long) best.id(index) << Integer.SIZE | index);
        Arrays.sort(order);
        int next = 0;
        for (long key : order) {
            int index = (int) key;
            for (; next < requiredCount && required[next] < best.id(index); next++) {
                addRequired(required[next], values, block);
            }
            block.add(best.id(index), best.value(index));
        }
        for (; next < requiredCount; next++) {
            addRequired(required[next], values, block);
        }
        block.endRow();
    }

    private void addRequired(int column, ScoredRow values, RowBlock block) {
        double value = values.get(column);
        if (value != 0 || rule.mirrored()) {
            block.add(column, value);
        }
    }

    /** Zeros take places among the best but are not stored, so negative values are kept only if the zeros run out. */
    private int selectBest(int row, ScoredRow values) {
        int eligible = rule.columns() - requiredCount - (rule.oneMode() ? 1 : 0);
        int top = Math.min(rule.top(), eligible);
        best.reset(top, 0);
        int negative = 0;
        for (int entry = 0; entry < values.size(); entry++) {
            double value = values.value(entry);
            int column = values.column(entry);
            negative += value < 0 ? 1 : 0;
            if (best.mayKeep(column, value) && isEligible(row, column)) {
                best.offer(column, value);
            }
        }
        return best.finish() == top || eligible - negative >= top
                ? best.finish()
                : selectWithNegatives(row, values, eligible, top);
    }

    private int selectWithNegatives(int row, ScoredRow values, int eligible, int top) {
        int[] nonzero = IntStream.range(0, values.size())
                .filter(entry -> values.value(entry) != 0 && isEligible(row, values.column(entry)))
                .toArray();
        int zeros = eligible - nonzero.length;
        best.reset(Math.max(best.finish(), top - zeros), Double.NEGATIVE_INFINITY);
        for (int entry : nonzero) {
            best.offer(values.column(entry), values.value(entry));
        }
        return best.finish();
    }

    private boolean isEligible(int row, int column) {
        return !(rule.oneMode() && column == row) && Arrays.binarySearch(required, 0, requiredCount, column) < 0;
    }

    /** Reads the columns that the row must keep, and returns their number. */
    private int readRequired(int row) {
        requiredCount = 0;
        if (rule.required() != null) {
            rule.required().forEachRow(row, row + 1, edges -> {
                required = edges.size() > required.length ? new int[edges.size()] : required;
                for (int entry = 0; entry < edges.size(); entry++) {
                    if (edges.value(entry) != 0 && !(rule.oneMode() && edges.column(entry) == row)) {
                        required[requiredCount++] = edges.column(entry);
                    }
                }
            });
        }
        return requiredCount;
    }

    /**
     * What each row keeps.
     *
     * @param required a matrix whose non-zeros mark the pairs that are kept whatever they score
     * @param top how many of its other pairs a row keeps
     * @param oneMode whether the diagonal pairs a node with itself, and is left out
     * @param mirrored whether the two directions of a pair will be averaged, so that a required 0 must be stored too
     */
    public record Rule(@Nullable Matrix required, int top, int columns, boolean oneMode, boolean mirrored) {}
}
