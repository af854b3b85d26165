package org.topola.format;

import org.jspecify.annotations.Nullable;
import org.topola.format.internal.graph.Direction;
import org.topola.format.internal.graph.EdgeCollector;
import org.topola.format.internal.read.NodeInterner;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.ReadSettings;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads an array of numbers as an edge list, as {@code format=edges}, or {@code source} and {@code target}, ask. */
final class EdgeArray {
    private EdgeArray() {}

    static LabelledMatrix read(LabelledMatrix network, ReadContext context) {
        Matrix array = network.matrix();
        ReadSettings options = context.options;
        if (array.columns() < 2 || (array.columns() > 3 && !options.choosesEnds())) {
            throw Code.UNREADABLE_FILE.because("With format=edges an array needs two or three columns, and this one is "
                    + Wording.shape(array.rows(), array.columns()) + ". For a wider one, set 'source' and 'target'.");
        }
        context.consumeEnds();
        int source = column("source", options.source(), 0, network);
        int target = column("target", options.target(), 1, network);
        String wanted = context.consumeWeight();
        int remaining = array.columns() == 3 ? 3 - source - target : -1;
        int weight = "none".equalsIgnoreCase(wanted) ? -1 : column("weight", wanted, remaining, network);
        if (source == target || weight == source || weight == target) {
            throw Code.INVALID_PARAMETER.because("'source', 'target' and 'weight' must be different columns.");
        }
        EdgeCollector edges = new EdgeCollector(context);
        try (array;
                NodeInterner nodes = new NodeInterner(context)) {
            for (int row = 0; row < array.rows(); row++) {
                int from = nodes.number(nodeName(array, row, source));
                int to = nodes.number(nodeName(array, row, target));
                edges.add(from, to, weight < 0 ? 1 : array.get(row, weight), Direction.UNSTATED);
            }
            return edges.build(nodes, false);
        }
    }

    private static int column(String option, @Nullable String given, int otherwise, LabelledMatrix network) {
        if (given == null) {
            return otherwise;
        }
        int columns = network.matrix().columns();
        int column = given.matches("\\d{1,9}")
                ? Integer.parseInt(given) - 1
                : network.columnLabels().indexOf(given);
        if (column < 0 || column >= columns) {
            throw Code.INVALID_PARAMETER.because("'" + option + "' is " + Wording.quote(given)
                    + ", which is no column. Give a number from 1 to " + columns + ".");
        }
        return column;
    }

    private static String nodeName(Matrix array, int row, int column) {
        double value = array.get(row, column);
        if (value != Math.rint(value)) {
            throw Code.UNREADABLE_FILE.because(
                    "The ends of an array's edges are node numbers, but row " + (row + 1) + " holds " + value + ".");
        }
        return Long.toString((long) value);
    }
}
