package org.topola.network.view;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.topola.matrix.Labels;

/** Looks up the weights that a result's pairs had in its job's input. */
@FunctionalInterface
interface Originals {
    /** The cells are the result's. */
    double[] of(long[] cells) throws IOException;

    /** Nodes are matched by name: the result may have fewer rows than the input, or be turned on its side. */
    static Originals between(Subject result, Subject input) {
        Optional<LongUnaryOperator> placing = placing(result.nodes(), input.nodes(), result.sidesSwapped());
        if (placing.isEmpty()) {
            return cells -> new double[cells.length];
        }
        Originals there = cells ->
                input.values().at(Arrays.stream(cells).map(placing.get()).toArray());
        if (result.nodes().kind() != Nodes.Kind.ONE_MODE
                || !result.undirected()
                || input.profile().symmetric()) {
            return there;
        }
        return cells -> {
            double[] means = there.of(cells);
            double[] back = there.of(Arrays.stream(cells).map(Cell::mirror).toArray());
            Arrays.setAll(means, i -> Sweep.mean(means[i], back[i]));
            return means;
        };
    }

    /** From a cell of the result to the same pair's cell in the input, if the input can hold such pairs. */
    private static Optional<LongUnaryOperator> placing(Nodes result, Nodes input, boolean sidesSwapped) {
        Optional<LongUnaryOperator> upright = result.twoMode() == input.twoMode() && !sidesSwapped
                ? placing(result.rows(), result.columns(), input)
                : Optional.empty();
        return upright.isPresent() || !result.twoMode()
                ? upright
                : placing(result.columns(), result.rows(), input).map(turned -> turned.compose(Cell::mirror));
    }

    private static Optional<LongUnaryOperator> placing(Labels rows, Labels columns, Nodes input) {
        return places(rows, input.rows())
                .flatMap(row -> places(columns, input.columns())
                        .map(column ->
                                cell -> Cell.of(row.applyAsInt(Cell.row(cell)), column.applyAsInt(Cell.column(cell)))));
    }

    private static Optional<IntUnaryOperator> places(Labels some, Labels all) {
        if (some.equals(all)) {
            return Optional.of(index -> index);
        }
        if (!some.named() || some.size() > all.size()) {
            return Optional.empty();
        }
        int[] places = all.indicesOf(some.names());
        return IntStream.of(places).allMatch(place -> place >= 0)
                ? Optional.of(index -> places[index])
                : Optional.empty();
    }
}
