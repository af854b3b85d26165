package org.topola.matrix;

import java.util.Arrays;

/**
 * The connected components of a network, whatever the direction of its edges. In a square matrix row i and column i
 * are one node; in any other they are two. Components are numbered by their first node, and a lone node is one too.
 */
public final class Components implements AutoCloseable {
    private final int rows;
    private final int columnOffset;
    private final int count;
    private final int[] component;
    private final int[] starts;
    private final int[] members;
    private final Lease lease;

    private Components(Matrix matrix, Arena arena) {
        rows = matrix.rows();
        columnOffset = rows == matrix.columns() ? 0 : rows;
        lease = arena.heap(bytes(rows, matrix.columns()));
        component = new int[Math.addExact(columnOffset, matrix.columns())];
        Arrays.setAll(component, node -> node);
        matrix.forEachRow(this::join);
        count = renumber();
        starts = new int[count + 1];
        members = new int[component.length];
        group();
    }

    public static Components of(Matrix matrix, Arena arena) {
        return new Components(matrix, arena);
    }

    /** Returns the memory that {@link #of} takes from the arena. */
    public static long bytes(int rows, int columns) {
        return 3L * Integer.BYTES * (rows == columns ? rows : (long) rows + columns);
    }

    public int count() {
        return count;
    }

    public int ofRow(int row) {
        return component[row];
    }

    public int ofColumn(int column) {
        return component[columnOffset + column];
    }

    public int rowCount(int id) {
        return firstAtOrAfter(id, rows) - starts[id];
    }

    public int columnCount(int id) {
        return starts[id + 1] - firstAtOrAfter(id, columnOffset);
    }

    /** The component's rows, ascending. */
    public int[] rows(int id) {
        return Arrays.copyOfRange(members, starts[id], starts[id] + rowCount(id));
    }

    /** The component's columns, ascending. */
    public int[] columns(int id) {
        int first = firstAtOrAfter(id, columnOffset);
        int[] columns = new int[starts[id + 1] - first];
        Arrays.setAll(columns, k -> members[first + k] - columnOffset);
        return columns;
    }

    @Override
    public void close() {
        lease.close();
    }

    private int firstAtOrAfter(int id, int node) {
        return Row.firstAtOrAfter(members, starts[id], starts[id + 1], node);
    }

    /** Union-find over a row's edges. Each node points to a lower node of its component, or to itself. */
    private void join(Row row) {
        int own = root(row.index());
        for (int entry = 0; entry < row.size(); entry++) {
            if (row.value(entry) != 0) {
                int other = root(columnOffset + row.column(entry));
                component[Math.max(own, other)] = Math.min(own, other);
                own = Math.min(own, other);
            }
        }
    }

    private int root(int start) {
        int node = start;
        while (component[node] != node) {
            component[node] = component[component[node]];
            node = component[node];
        }
        return node;
    }

    private int renumber() {
        int next = 0;
        for (int node = 0; node < component.length; node++) {
            component[node] = component[node] == node ? next++ : component[component[node]];
        }
        return next;
    }

    private void group() {
        for (int id : component) {
            starts[id]++;
        }
        for (int id = 0; id < count; id++) {
            starts[id + 1] += starts[id];
        }
        for (int node = component.length - 1; node >= 0; node--) {
            members[--starts[component[node]]] = node;
        }
    }
}
