package org.topola.format.internal.hdf5;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.topola.format.internal.array.ArrayLayouts;
import org.topola.format.internal.array.NumberStream;
import org.topola.format.internal.read.CooEntries;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;

/** The conventions of loom files: genes by cells, with their names among the attributes, and graphs on either axis. */
record Loom(Hdf5Node root) implements Hdf5Convention {
    static boolean isLoom(Hdf5Node root) {
        return Stream.of("matrix", "row_attrs", "col_attrs").allMatch(root::has)
                && root.get("matrix").isDataset();
    }

    @Override
    public String format() {
        return "loom";
    }

    @Override
    public List<String> usualPaths() {
        return List.of("matrix");
    }

    @Override
    public LabelledMatrix label(String path, Matrix matrix) {
        Labels rows = path.startsWith("col_") ? cells(matrix.rows()) : genes(matrix.rows());
        if (path.matches("(row|col)_attrs/.*")) {
            return new LabelledMatrix(matrix, rows, Labels.indexed(matrix.columns()));
        }
        return new LabelledMatrix(matrix, rows, path.matches("(row|col)_.*") ? rows : cells(matrix.columns()));
    }

    private Labels genes(int size) {
        return Hdf5Convention.firstNames(root.get("row_attrs"), size, "Gene", "var_names", "gene_names", "Accession");
    }

    private Labels cells(int size) {
        return Hdf5Convention.firstNames(root.get("col_attrs"), size, "CellID", "obs_names", "cell_names", "Cell_id");
    }

    /** Whether the group is a graph: edges from {@code a} to {@code b}, with the weights {@code w}. */
    static boolean isGraph(Hdf5Node node) {
        return node.path().matches("(row|col)_(graphs|edges)/.*")
                && Stream.of("a", "b", "w").allMatch(node::has);
    }

    long nodesOf(Hdf5Node graph) {
        return root.get("matrix").shape()[graph.path().startsWith("row") ? 0 : 1];
    }

    Matrix read(Hdf5Node graph) throws IOException {
        ReadContext context = root.input().context();
        int size = context.limits.checkDimension(nodesOf(graph));
        NumberStream sources = graph.get("a").array().values(0);
        NumberStream targets = graph.get("b").array().values(0);
        NumberStream weights = graph.get("w").array().values(0);
        CooEntries entries = new CooEntries(context.arena);
        for (long edge = 0; edge < weights.length(); edge++) {
            ArrayLayouts.add(entries, sources.nextIndex(size), targets.nextIndex(size), weights.next(), context);
        }
        return SparseBuilder.build(size, size, entries, context);
    }
}
