package org.topola.network.view.graph;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.topola.matrix.Labels;
import org.topola.network.view.Cell;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.PairWeights;
import org.topola.network.view.ViewContext;

/** Looks up the weights that a result's pairs had in its job's input. */
final class InputWeights {
    private InputWeights() {}

    /** Matches nodes by name, because the result may have fewer rows than the input, or be transposed. */
    static CellWeights between(ViewContext result, ViewContext input) {
        Optional<LongUnaryOperator> cellMapping = cellMapping(result.nodes(), input.nodes(), result.sidesSwapped());
        if (cellMapping.isEmpty()) {
            return cells -> new double[cells.length];
        }
        CellWeights forward = cells ->
                input.reader().at(Arrays.stream(cells).map(cellMapping.get()).toArray());
        if (result.nodes().kind() != NodeIndex.Kind.ONE_MODE
                || !result.undirected()
                || input.profile().symmetric()) {
            return forward;
        }
        return cells -> {
            double[] means = forward.of(cells);
            double[] backward =
                    forward.of(Arrays.stream(cells).map(Cell::mirror).toArray());
            Arrays.setAll(means, i -> PairWeights.mean(means[i], backward[i]));
            return means;
        };
    }

    /** Maps a cell of the result to the input's cell for the same pair. Empty if the input has no such pairs. */
    private static Optional<LongUnaryOperator> cellMapping(NodeIndex result, NodeIndex input, boolean sidesSwapped) {
        Optional<LongUnaryOperator> direct = result.twoMode() == input.twoMode() && !sidesSwapped
                ? cellMapping(result.rows(), result.columns(), input)
                : Optional.empty();
        return direct.isPresent() || !result.twoMode()
                ? direct
                : cellMapping(result.columns(), result.rows(), input)
                        .map(transposed -> transposed.compose(Cell::mirror));
    }

    private static Optional<LongUnaryOperator> cellMapping(Labels rows, Labels columns, NodeIndex input) {
        return indexMapping(rows, input.rows())
                .flatMap(row -> indexMapping(columns, input.columns())
                        .map(column ->
                                cell -> Cell.of(row.applyAsInt(Cell.row(cell)), column.applyAsInt(Cell.column(cell)))));
    }

    private static Optional<IntUnaryOperator> indexMapping(Labels some, Labels all) {
        if (some.equals(all)) {
            return Optional.of(index -> index);
        }
        if (!some.named() || some.size() > all.size()) {
            return Optional.empty();
        }
        int[] indexMapping = all.indicesOf(some.names());
        return IntStream.of(indexMapping).allMatch(place -> place >= 0)
                ? Optional.of(index -> indexMapping[index])
                : Optional.empty();
    }
}
