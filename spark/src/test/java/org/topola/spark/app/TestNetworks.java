package org.topola.spark.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.topola.linalg.Backend;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Catalogue;
import org.topola.method.Host;
import org.topola.method.Run;
import org.topola.method.all.AllMethods;

/** Seeded, weighted networks with hubs, and the context to run a method on them as the service does. */
final class TestNetworks {
    static final Catalogue METHODS = AllMethods.catalogue();

    enum Kind {
        UNDIRECTED,
        DIRECTED,
        TWO_MODE
    }

    private TestNetworks() {}

    static Run run(Arena arena, Host host) {
        return new Run(arena, Backend.select("auto"), METHODS, host);
    }

    /** The nodes' names are their numbers, and every node has an edge. */
    static LabelledMatrix of(Kind kind, int rows, int perRow, Arena arena) {
        int columns = kind == Kind.TWO_MODE ? rows / 4 : rows;
        Random random = new Random(rows);
        List<Map<Integer, Double>> edges = new ArrayList<>();
        IntStream.range(0, rows).forEach(row -> edges.add(new TreeMap<>()));
        for (int row = 0; row < rows; row++) {
            for (int edge = 0; edge < perRow; edge++) {
                int column = edge == 0 ? (row + 1) % columns : (int) (columns * Math.pow(random.nextDouble(), 2));
                double weight = 0.5 + random.nextDouble();
                edges.get(row).put(column, weight);
                if (kind == Kind.UNDIRECTED) {
                    edges.get(column).put(row, weight);
                }
            }
        }
        SparseMatrix matrix = SparseMatrix.allocate(
                arena, rows, columns, edges.stream().mapToInt(Map::size).sum());
        int entry = 0;
        for (int row = 0; row < rows; row++) {
            for (Map.Entry<Integer, Double> edge : edges.get(row).entrySet()) {
                matrix.columnIndices()[entry] = edge.getKey();
                matrix.values()[entry++] = edge.getValue();
            }
            matrix.rowStarts()[row + 1] = entry;
        }
        return new LabelledMatrix(
                matrix,
                Labels.of(Labels.indexed(rows).names()),
                Labels.of(Labels.indexed(columns).names()));
    }

    static void assertSameBits(LabelledMatrix actual, LabelledMatrix expected) {
        SparseMatrix found = (SparseMatrix) actual.matrix();
        SparseMatrix wanted = (SparseMatrix) expected.matrix();
        assertThat(wanted.entries()).isPositive();
        assertThat(found.rowStarts()).isEqualTo(wanted.rowStarts());
        assertThat(found.columnIndices()).isEqualTo(wanted.columnIndices());
        assertThat(found.values()).isEqualTo(wanted.values());
        assertThat(actual.rowLabels()).isEqualTo(expected.rowLabels());
        assertThat(actual.columnLabels()).isEqualTo(expected.columnLabels());
        assertThat(actual.twoMode()).isEqualTo(expected.twoMode());
    }
}
