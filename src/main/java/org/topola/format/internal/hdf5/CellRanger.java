package org.topola.format.internal.hdf5;

import java.util.List;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;

/** The conventions of 10x Genomics' files: features by barcodes, in the group {@code matrix} or in one for each genome. */
record CellRanger(Hdf5Node root) implements Hdf5Convention {
    static boolean isCellRanger(Hdf5Node root) {
        return root.children().stream().anyMatch(group -> group.has("barcodes") && group.has("indptr"));
    }

    @Override
    public String format() {
        return "10x";
    }

    @Override
    public List<String> usualPaths() {
        return List.of("matrix");
    }

    @Override
    public LabelledMatrix label(String path, Matrix matrix) {
        Hdf5Node group = root.get(path);
        return new LabelledMatrix(
                matrix,
                Hdf5Convention.firstNames(group, matrix.rows(), "features/name", "gene_names", "features/id", "genes"),
                Hdf5Convention.firstNames(group, matrix.columns(), "barcodes"));
    }
}
