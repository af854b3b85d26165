package org.topola.format.internal.table;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.table.EdgeLayout.Trait;
import org.topola.format.internal.table.TextSample.SampledLine;

/** Recognises the exports whose ends or weights no general rule would find: BioGRID's, PSI-MITAB and Cytoscape's. */
final class KnownExports {
    /** The column of PSI-MITAB's confidence values, which is the last that every version has. */
    static final int MITAB_SCORES = 14;

    private static final int MITAB_METHOD = 6;
    private static final int MITAB_TYPE = 11;

    private KnownExports() {}

    static @Nullable EdgeLayout match(TextGrid grid) {
        List<String> names = Boolean.FALSE.equals(grid.header)
                ? List.of()
                : grid.topWithCorner().texts().stream()
                        .map(EdgeWeights::normalize)
                        .toList();
        return Stream.of(bioGrid(grid, names), mitab(grid), cytoscape(grid, names))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** BioGRID's scores come from each publication's own scale, and most rows have none. */
    private static @Nullable EdgeLayout bioGrid(TextGrid grid, List<String> names) {
        int source = ColumnNames.find(names, "officialsymbol(interactor|for)?a");
        int target = ColumnNames.find(names, "officialsymbol(interactor|for)?b");
        return source < 0 || target < 0 || ColumnNames.find(names, "biogrid.*|experimentalsystem") < 0
                ? null
                : EdgeLayout.of(grid, new EdgeEnds(source, target), true, Trait.UNDIRECTED, Trait.UNWEIGHTED);
    }

    /** The header is optional and differs between databases, so the terms of the PSI-MI vocabulary decide. */
    private static @Nullable EdgeLayout mitab(TextGrid grid) {
        Predicate<SampledLine> hasTerms = row -> IntStream.of(MITAB_METHOD, MITAB_TYPE)
                .anyMatch(column -> row.cell(column).text().contains("MI:"));
        if (grid.width <= MITAB_SCORES || grid.lines.stream().noneMatch(hasTerms)) {
            return null;
        }
        boolean header = Objects.requireNonNullElse(
                grid.header, grid.top().texts().stream().noneMatch(text -> text.contains(":")));
        return EdgeLayout.of(grid, new EdgeEnds(0, 1), header, Trait.UNDIRECTED, Trait.MITAB);
    }

    private static @Nullable EdgeLayout cytoscape(TextGrid grid, List<String> names) {
        return Stream.of("name", "sharedname")
                .map(names::indexOf)
                .filter(column -> column >= 0 && !EdgeHeader.namesEndpoints(names))
                .filter(column -> CellChecks.all(
                        CellChecks.of(grid.body(), column),
                        cell -> EdgeEnds.INTERACTION.matcher(cell.text()).matches()))
                .map(column -> new EdgeEnds(column, column, EdgeEnds.Notation.INTERACTION))
                .map(ends -> EdgeLayout.of(grid, ends, true, Trait.UNORDERED))
                .findFirst()
                .orElse(null);
    }
}
