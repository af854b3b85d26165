package org.topola.network.view;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.topola.matrix.Arena;
import org.topola.matrix.Labels;
import org.topola.network.stored.Axes;

/**
 * Maps a matrix's rows and columns to node numbers and back. A node's number is its column, except in a two-mode
 * network, where the rows are numbered first and the columns follow.
 */
public record NodeIndex(
        Labels rows, Labels columns, Kind kind, IntUnaryOperator columnOfRow, IntUnaryOperator rowOfColumn) {
    public static final int NONE = -1;

    private static final String ROW = "row";
    private static final String COLUMN = "column";

    static NodeIndex of(Axes axes, boolean twoMode, Arena arena) {
        Labels rows = axes.rows();
        Labels columns = axes.columns();
        if (twoMode) {
            return new NodeIndex(rows, columns, Kind.TWO_MODE, row -> NONE, column -> NONE);
        }
        if (rows.equals(columns)) {
            return new NodeIndex(rows, columns, Kind.ONE_MODE, row -> row, column -> column);
        }
        int[] places = columns.indicesOf(rows.names());
        arena.heap((long) Integer.BYTES * columns.size());
        int[] chosen = new int[columns.size()];
        Arrays.fill(chosen, NONE);
        for (int row = 0; row < places.length; row++) {
            chosen[places[row]] = row;
        }
        return new NodeIndex(rows, columns, Kind.CHOSEN_ROWS, row -> places[row], column -> chosen[column]);
    }

    public boolean twoMode() {
        return kind == Kind.TWO_MODE;
    }

    public int count() {
        return ofColumn(columns.size());
    }

    public int ofRow(int row) {
        return twoMode() ? row : columnOfRow.applyAsInt(row);
    }

    public int ofColumn(int column) {
        return twoMode() ? rows.size() + column : column;
    }

    /** The node's row, or {@link #NONE}. */
    public int row(int node) {
        if (twoMode()) {
            return node < rows.size() ? node : NONE;
        }
        return rowOfColumn.applyAsInt(node);
    }

    /** The node's column, or {@link #NONE}. */
    public int column(int node) {
        return twoMode() ? Math.max(NONE, node - rows.size()) : node;
    }

    /** The column of the row's self-loop, or {@link #NONE}. */
    public int diagonal(int row) {
        return columnOfRow.applyAsInt(row);
    }

    /** The {@link Cell} of the same pair in the other direction. The cell's column must be a node that has a row. */
    public long reverse(long cell) {
        return Cell.of(row(Cell.column(cell)), diagonal(Cell.row(cell)));
    }

    public int index(int node) {
        return column(node) == NONE ? node : column(node);
    }

    public String side(int node) {
        return column(node) == NONE ? ROW : COLUMN;
    }

    /** The labels that hold the node's name. */
    public Labels axis(int node) {
        return column(node) == NONE ? rows : columns;
    }

    public String name(int node) {
        return axis(node).name(index(node));
    }

    public String qualifiedName(int node) {
        return side(node) + ":" + name(node);
    }

    public boolean namesCollide() {
        if (!twoMode()) {
            return false;
        }
        boolean fewerRows = rows.size() <= columns.size();
        List<String> fewer = (fewerRows ? rows : columns).names();
        return IntStream.of((fewerRows ? columns : rows).indicesOf(fewer)).anyMatch(index -> index != NONE);
    }

    /**
     * Finds the nodes with these names, which must exist. In a two-mode network, a name may start with {@code row:} or
     * {@code column:}, and is otherwise looked for among the rows first.
     */
    public BitSet require(List<String> names) {
        int[] sources = findSources(names);
        int[] targets = twoMode() ? findTargets(names) : sources;
        BitSet found = new BitSet();
        for (int i = 0; i < sources.length; i++) {
            int node = sources[i] != NONE ? sources[i] : targets[i];
            found.set(node != NONE ? node : ofColumn(columns.require("node", List.of(names.get(i)))[0]));
        }
        return found;
    }

    /** The node that each name means as the source of an edge, or {@link #NONE}. */
    public int[] findSources(List<String> names) {
        return twoMode() ? find(rows, ROW, names) : columns.indicesOf(names);
    }

    /** The node that each name means as the target of an edge, or {@link #NONE}. */
    public int[] findTargets(List<String> names) {
        return twoMode()
                ? IntStream.of(find(columns, COLUMN, names))
                        .map(column -> column == NONE ? NONE : ofColumn(column))
                        .toArray()
                : columns.indicesOf(names);
    }

    private static int[] find(Labels axis, String side, List<String> names) {
        String prefix = side + ":";
        int[] found = axis.indicesOf(names);
        int[] qualified = IntStream.range(0, found.length)
                .filter(i -> found[i] == NONE && names.get(i).startsWith(prefix))
                .toArray();
        int[] indices = axis.indicesOf(IntStream.of(qualified)
                .mapToObj(i -> names.get(i).substring(prefix.length()))
                .toList());
        for (int k = 0; k < qualified.length; k++) {
            found[qualified[k]] = indices[k];
        }
        return found;
    }

    /** Whether both indexes hold the same nodes under the same numbers. */
    public boolean sameAs(NodeIndex other) {
        return twoMode() == other.twoMode() && columns.equals(other.columns) && (!twoMode() || rows.equals(other.rows));
    }

    public enum Kind {
        /** Row i and column i are one node. */
        ONE_MODE,
        /** The rows are some of the columns' nodes, in any order. */
        CHOSEN_ROWS,
        /** Rows and columns are different nodes, whatever their names. */
        TWO_MODE
    }
}
