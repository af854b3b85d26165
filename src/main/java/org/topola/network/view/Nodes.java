package org.topola.network.view;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.topola.matrix.Arena;
import org.topola.matrix.Labels;

/**
 * Which nodes a matrix's rows and columns stand for. Nodes are numbered by column, except in a two-mode network, where
 * the rows come first and the columns follow.
 */
final class Nodes {
    static final int NONE = -1;

    private static final String ROW = "row";
    private static final String COLUMN = "column";

    private final Labels rows;
    private final Labels columns;
    private final Kind kind;
    private final IntUnaryOperator columnOfRow;
    private final IntUnaryOperator rowOfColumn;

    private Nodes(Labels rows, Labels columns, Kind kind, IntUnaryOperator columnOfRow, IntUnaryOperator rowOfColumn) {
        this.rows = rows;
        this.columns = columns;
        this.kind = kind;
        this.columnOfRow = columnOfRow;
        this.rowOfColumn = rowOfColumn;
    }

    static Nodes of(Labels rows, Labels columns, boolean twoMode, Arena arena) {
        if (twoMode) {
            return new Nodes(rows, columns, Kind.TWO_MODE, row -> NONE, column -> NONE);
        }
        if (rows.equals(columns)) {
            return new Nodes(rows, columns, Kind.ONE_MODE, row -> row, column -> column);
        }
        int[] places = columns.indicesOf(rows.names());
        arena.heap((long) Integer.BYTES * columns.size());
        int[] chosen = new int[columns.size()];
        Arrays.fill(chosen, NONE);
        for (int row = 0; row < places.length; row++) {
            chosen[places[row]] = row;
        }
        return new Nodes(rows, columns, Kind.SOME_ROWS, row -> places[row], column -> chosen[column]);
    }

    Labels rows() {
        return rows;
    }

    Labels columns() {
        return columns;
    }

    Kind kind() {
        return kind;
    }

    boolean twoMode() {
        return kind == Kind.TWO_MODE;
    }

    int count() {
        return ofColumn(columns.size());
    }

    int ofRow(int row) {
        return twoMode() ? row : columnOfRow.applyAsInt(row);
    }

    int ofColumn(int column) {
        return twoMode() ? rows.size() + column : column;
    }

    /** The node's row, or {@link #NONE}. */
    int row(int node) {
        if (twoMode()) {
            return node < rows.size() ? node : NONE;
        }
        return rowOfColumn.applyAsInt(node);
    }

    /** The node's column, or {@link #NONE}. */
    int column(int node) {
        return twoMode() ? Math.max(NONE, node - rows.size()) : node;
    }

    /** The column of the row's self-loop, or {@link #NONE}. */
    int diagonal(int row) {
        return columnOfRow.applyAsInt(row);
    }

    int index(int node) {
        return column(node) == NONE ? node : column(node);
    }

    String side(int node) {
        return column(node) == NONE ? ROW : COLUMN;
    }

    String name(int node) {
        return (column(node) == NONE ? rows : columns).name(index(node));
    }

    String qualifiedName(int node) {
        return side(node) + ":" + name(node);
    }

    boolean namesCollide() {
        if (!twoMode()) {
            return false;
        }
        boolean fewerRows = rows.size() <= columns.size();
        List<String> fewer = (fewerRows ? rows : columns).names();
        return IntStream.of((fewerRows ? columns : rows).indicesOf(fewer)).anyMatch(index -> index != NONE);
    }

    /** The node that a user named, plainly or with its side. */
    int require(String name) {
        if (twoMode()) {
            int row = rows.indexOf(name);
            if (row == NONE && name.startsWith(ROW + ":")) {
                row = rows.indexOf(name.substring(ROW.length() + 1));
            }
            if (row != NONE) {
                return row;
            }
            int column = name.startsWith(COLUMN + ":") ? columns.indexOf(name.substring(COLUMN.length() + 1)) : NONE;
            if (column != NONE) {
                return ofColumn(column);
            }
        }
        int column = columns.indexOf(name);
        return ofColumn(column != NONE ? column : columns.require("node", List.of(name))[0]);
    }

    /** Whether the two number the same nodes alike. */
    boolean sameAs(Nodes other) {
        return twoMode() == other.twoMode() && columns.equals(other.columns) && (!twoMode() || rows.equals(other.rows));
    }

    enum Kind {
        /** Row i and column i are one node. */
        ONE_MODE,
        /** The rows are some of the columns' nodes, in any order. */
        SOME_ROWS,
        /** Rows and columns are different nodes, whatever their names. */
        TWO_MODE
    }
}
