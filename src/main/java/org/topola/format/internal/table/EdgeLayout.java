package org.topola.format.internal.table;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;

/**
 * The layout of an edge list. Columns count from the grid's margin.
 *
 * @param names the names of the columns, or an empty list if there is no header
 * @param rows the sampled edges
 */
record EdgeLayout(EdgeEnds ends, List<String> names, List<SampledLine> rows, Set<Trait> traits) {
    /** What a banner, a header or a known layout says about all the edges. */
    enum Trait {
        TWO_MODE,
        DIRECTED,
        UNDIRECTED,
        /** No column holds weights that can be compared. */
        UNWEIGHTED,
        /** The columns are in no particular order, so only a name can show which holds the weights. */
        UNORDERED,
        /** PSI-MITAB: a row is one piece of evidence, and repeats the score of its pair. */
        MITAB
    }

    static EdgeLayout of(TextGrid grid, EdgeEnds ends, boolean header, Trait... traits) {
        return new EdgeLayout(
                ends,
                header ? grid.topWithCorner().texts() : List.of(),
                header ? grid.body() : grid.lines,
                Set.of(traits));
    }

    int source() {
        return ends.source();
    }

    int target() {
        return ends.target();
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
    }

    EdgeLayout with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new EdgeLayout(ends, names, rows, more);
    }

    /** The column's name in the header, or an empty string. */
    String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    List<SampledCell> sampled(int column) {
        return CellChecks.of(rows, column);
    }
}
