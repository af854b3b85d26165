package org.topola.format.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.CooEntries;
import org.topola.format.internal.read.LabelChecks;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.format.internal.read.Spellings;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.problem.Wording;

/** Collects the labels of a table, and aligns the two axes of a square one if they name the same nodes. */
public final class TableLabels {
    /** A corner cell with this text marks the table as two-mode, so its axes are never aligned. */
    public static final String TWO_MODE_CORNER = "bipartite";

    private static final String RESPELT = "The column labels are the row labels respelt, as R does, and were restored.";
    private static final Pattern NOT_IN_R_NAMES = Pattern.compile("[^\\p{L}\\p{N}._]");
    private static final Pattern STARTS_R_NAME = Pattern.compile("\\p{L}|\\.(?!\\d)");

    private final ReadContext context;
    private final List<String> rows = new ArrayList<>();
    private final List<String> columns = new ArrayList<>();
    private boolean rowsAreIndices = true;
    private boolean columnsAreIndices = true;

    TableLabels(ReadContext context) {
        this.context = context;
    }

    void setCorner(String corner) {
        context.markTwoMode(corner.equals(TWO_MODE_CORNER));
    }

    /** Adds a row label. An unquoted 0…n−1 counts as no labels, because pandas writes it for an unlabelled axis. */
    void addRow(String label, boolean quoted) {
        rowsAreIndices &= !quoted && label.equals(Integer.toString(rows.size()));
        rows.add(context.keepLabel(label));
    }

    void addColumn(String label, boolean quoted) {
        columnsAreIndices &= !quoted && label.equals(Integer.toString(columns.size()));
        columns.add(context.keepLabel(label));
    }

    void nameColumnsAsRows() {
        columns.clear();
        columns.addAll(rows);
        columnsAreIndices = rowsAreIndices;
    }

    LabelledMatrix attach(DenseMatrix matrix) {
        Stream.of(rows, columns)
                .filter(names -> !names.isEmpty())
                .map(names -> names.get(names.size() - 1))
                .filter(name -> name.matches("(?i)(grand )?(totals?|sum)|all"))
                .forEach(name ->
                        context.warn(Wording.quote(name) + " was read as a node. Remove it if it holds totals."));
        Labels rowLabels = rowsAreIndices ? Labels.indexed(matrix.rows()) : Labels.of(rows);
        Labels columnLabels = columnsAreIndices ? Labels.indexed(matrix.columns()) : Labels.of(columns);
        return Objects.requireNonNullElse(context.options.bipartite(), context.markedTwoMode())
                ? new LabelledMatrix(matrix, rowLabels, columnLabels)
                : align(matrix, rowLabels, columnLabels, context);
    }

    /** Gives both axes the same labels if they plainly name the same nodes. Otherwise the network is two-mode. */
    public static LabelledMatrix align(Matrix matrix, Labels rows, Labels columns, ReadContext context) {
        Pairing pairing = pair(rows, columns);
        if (pairing == null) {
            warnOfNearMatch(rows, columns, context);
            return new LabelledMatrix(matrix, rows, columns);
        }
        context.warn(pairing.warning + " Set bipartite=true to keep the axes as they are.");
        Matrix aligned = pairing.columnOfNode.isEmpty() ? matrix : reorder(matrix, pairing.columnOfNode, context);
        return new LabelledMatrix(aligned, pairing.labels, pairing.labels);
    }

    /** Whether reading a table with these labels would change them. */
    public static boolean wouldAlign(Labels rows, Labels columns) {
        return pair(rows, columns) != null;
    }

    private static @Nullable Pairing pair(Labels rows, Labels columns) {
        if (rows.size() != columns.size() || rows.equals(columns)) {
            return null;
        }
        List<Integer> order = rows.named() || columns.named() ? match(rows.names(), columns.names()) : List.of();
        if (!order.isEmpty()) {
            boolean moved = IntStream.range(0, order.size()).anyMatch(node -> order.get(node) != node);
            List<String> names = IntStream.range(0, order.size())
                    .mapToObj(node -> Spellings.agreed(rows.name(node), columns.name(order.get(node))))
                    .toList();
            String respelt = IntStream.range(0, order.size())
                    .filter(node -> !rows.name(node).equals(columns.name(order.get(node))))
                    .mapToObj(node -> names.get(node).equals(Spellings.clean(columns.name(order.get(node))))
                            ? Spellings.warning(names.get(node))
                            : RESPELT)
                    .findFirst()
                    .orElse(moved ? "" : RESPELT);
            String warning = (moved ? "The columns were reordered to align with the rows. " : "") + respelt;
            return new Pairing(rows.named() ? Labels.of(names) : columns, moved ? order : List.of(), warning.strip());
        }
        if (isPlaceholder(columns) && rows.named()) {
            return new Pairing(rows, List.of(), "The table is square, so the row labels also name the columns.");
        }
        if (isPlaceholder(rows)) {
            return new Pairing(columns, List.of(), "The table is square, so the column labels also name the rows.");
        }
        return pairInPlace(rows.names(), columns.names());
    }

    /** Whether the labels are absent, or are those that R makes up: 1…n, V1…Vn or X1…Xn. */
    private static boolean isPlaceholder(Labels labels) {
        return !labels.named()
                || Stream.of("", "V", "X")
                        .anyMatch(prefix -> IntStream.range(0, labels.size())
                                .allMatch(node -> labels.name(node).equals(prefix + (node + 1))));
    }

    /** The column of each row's node, or an empty list if some row has none. */
    private static List<Integer> match(List<String> rows, List<String> columns) {
        Map<String, Integer> places = new HashMap<>();
        for (int column = 0; column < columns.size(); column++) {
            places.put(Spellings.clean(columns.get(column).strip()), column);
        }
        List<Integer> order = new ArrayList<>();
        for (String row : rows) {
            Integer column = places.remove(Spellings.clean(row.strip()));
            column = column != null ? column : places.remove(asRName(row));
            if (column == null) {
                return List.of();
            }
            order.add(column);
        }
        return order;
    }

    /** Pairs axes that agree in order, except for names that Excel made dates, or that R or pandas made unique. */
    private static @Nullable Pairing pairInPlace(List<String> rows, List<String> columns) {
        List<String> names = new ArrayList<>();
        boolean anyAgree = false;
        for (int node = 0; node < rows.size(); node++) {
            String row = rows.get(node);
            String column = columns.get(node);
            String stem = column.replaceFirst("\\.\\d+$", "");
            boolean agree =
                    Stream.of(row, asRName(row)).anyMatch(name -> name.equalsIgnoreCase(column) || name.equals(stem));
            if (!agree && !LabelChecks.isDate(row) && !LabelChecks.isDate(column)) {
                return null;
            }
            anyAgree |= agree;
            names.add(!agree && LabelChecks.isDate(row) ? column : row);
        }
        String warning =
                "Some labels were spoilt on one axis, as dates, in letter case or by numbering, and were taken from the other.";
        return anyAgree ? new Pairing(Labels.of(names), List.of(), warning) : null;
    }

    /** Changes a label as R's make.names does. */
    private static String asRName(String label) {
        return NOT_IN_R_NAMES
                .matcher(STARTS_R_NAME.matcher(label).lookingAt() ? label : "X" + label)
                .replaceAll(".");
    }

    /** Warns of axes that share most labels but not all, as a row of totals or a misspelt name causes. */
    private static void warnOfNearMatch(Labels rows, Labels columns, ReadContext context) {
        if (!rows.named() || !columns.named() || rows.equals(columns)) {
            return;
        }
        Set<String> shared = new HashSet<>(columns.names());
        shared.retainAll(new HashSet<>(rows.names()));
        if (2 * shared.size() > Math.max(rows.size(), columns.size())) {
            Stream.concat(rows.names().stream(), columns.names().stream())
                    .filter(name -> !shared.contains(name))
                    .findFirst()
                    .ifPresent(name -> context.warn("The axes share most labels, but not " + Wording.quote(name)
                            + ", so they were not aligned. Correct the labels if both list the same nodes."));
        }
    }

    private static Matrix reorder(Matrix matrix, List<Integer> columnOfNode, ReadContext context) {
        int size = columnOfNode.size();
        int[] nodeOfColumn = new int[size];
        IntStream.range(0, size).forEach(node -> nodeOfColumn[columnOfNode.get(node)] = node);
        if (matrix instanceof DenseMatrix dense) {
            double[] before = new double[size];
            double[] after = new double[size];
            for (int row = 0; row < size; row++) {
                dense.getRow(row, before);
                for (int column = 0; column < size; column++) {
                    after[nodeOfColumn[column]] = before[column];
                }
                dense.setRow(row, after);
            }
            return dense;
        }
        CooEntries entries = new CooEntries(context.arena);
        matrix.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                entries.add(row.index(), nodeOfColumn[row.column(entry)], row.value(entry));
            }
        });
        matrix.close();
        return SparseBuilder.build(size, size, entries, context);
    }

    /** @param columnOfNode empty if the columns stay where they are */
    private record Pairing(Labels labels, List<Integer> columnOfNode, String warning) {}
}
