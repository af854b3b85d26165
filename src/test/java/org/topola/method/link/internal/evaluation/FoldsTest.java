package org.topola.method.link.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Outline;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.testing.Matrices;

class FoldsTest {
    private static final int COUNT = 7;

    @AutoClose
    private final Arena arena = new Arena();

    @ParameterizedTest
    @EnumSource
    void everyPairIsRankedOnceAndOnlyTheFoldsEdgesAreHidden(NodePairs.Kind kind) {
        double[][] values = Graphs.random(kind, 30, 0.2, true);
        values[3][3] = 5;
        Folds folds = folds(values, 1);
        int[][] ranked = new int[values.length][values[0].length];
        int[] columns = new int[values[0].length];

        for (int fold = 0; fold < COUNT; fold++) {
            double[][] expected = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
            int hidden = 0;
            for (int row = 0; row < values.length; row++) {
                for (int column : rankedAnswers(folds, fold, row)) {
                    assertThat(values[row][column]).isNotZero();
                    ranked[row][column]++;
                    hidden++;
                    expected[row][column] = 0;
                    if (kind == NodePairs.Kind.UNDIRECTED) {
                        expected[column][row] = 0;
                    }
                }
                for (int column : Arrays.copyOf(columns, folds.nonEdgeColumns(fold, row, folds.pairs(), columns))) {
                    assertThat(values[row][column]).isZero();
                    ranked[row][column]++;
                }
            }
            assertThat(hidden).isEqualTo(folds.edges(fold)).isBetween(folds.edges(0) - 1, folds.edges(0));
            assertThat(Matrices.toArray(folds.without(fold, arena))).isDeepEqualTo(expected);
        }

        for (int row = 0; row < values.length; row++) {
            for (int column = 0; column < columns.length; column++) {
                assertThat(ranked[row][column]).isEqualTo(folds.pairs().contains(row, column) ? 1 : 0);
            }
        }
    }

    @Test
    void thinningKeepsItsShareOfTheGaps() {
        Folds folds = folds(Graphs.random(NodePairs.Kind.UNDIRECTED, 400, 0.01, false), 3);
        double nonEdges = 0;
        for (int row = 0; row < 400; row++) {
            nonEdges += folds.nonEdgeColumns(0, row, folds.pairs(), new int[400]);
        }

        assertThat(nonEdges).isCloseTo(0.99 * 400 * 399 / 2 / COUNT / 3, withinPercentage(2));
    }

    @Test
    void onlyHugeFoldsAreThinned() {
        assertThat(Folds.thinning(new NodePairs(NodePairs.Kind.UNDIRECTED, 19_000, 19_000).count(), 10))
                .isOne();
        assertThat(Folds.thinning(new NodePairs(NodePairs.Kind.UNDIRECTED, 100_000, 100_000).count(), 10))
                .isEqualTo(25);
    }

    private static int[] rankedAnswers(Folds folds, int fold, int row) {
        return Arrays.stream(folds.answers(fold, row))
                .filter(column -> folds.pairs().contains(row, column))
                .toArray();
    }

    private Folds folds(double[][] values, int thinning) {
        SparseMatrix network = DenseMatrix.of(arena, values).sparseCopy(arena);
        return Folds.random(
                network, NodePairs.of(Outline.of(LabelledMatrix.unlabelled(network))), COUNT, thinning, 0, arena);
    }
}
