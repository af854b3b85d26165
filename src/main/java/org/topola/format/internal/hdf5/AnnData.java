package org.topola.format.internal.hdf5;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;

/** The conventions of AnnData files: where the neighbour graph is, and how cells and genes are named. */
record AnnData(Hdf5Node root) {
    static boolean isAnnData(Hdf5Node root) {
        return root.text("encoding-type").equals("anndata")
                || (root.has("obs") && Stream.of("var", "X", "obsp", "uns").anyMatch(root::has));
    }

    /** The paths at which Scanpy may have stored the connectivities, the most likely first. */
    List<String> graphPaths() {
        List<String> paths = new ArrayList<>();
        Hdf5Node key = root.find("uns/neighbors/connectivities_key");
        if (key != null && key.isDataset()) {
            key.strings().forEach(name -> paths.add("obsp/" + name));
        }
        paths.addAll(List.of("obsp/connectivities", "uns/neighbors/connectivities"));
        Hdf5Node pairs = root.find("obsp");
        List<String> others = pairs == null
                ? List.of()
                : pairs.children().stream()
                        .map(Hdf5Node::path)
                        .filter(path -> path.endsWith("connectivities"))
                        .toList();
        if (others.size() == 1) {
            paths.addAll(others);
        }
        return paths;
    }

    LabelledMatrix label(String path, Matrix matrix) {
        if (path.matches("(obsp|uns/neighbors|varp)/.*") && matrix.rows() == matrix.columns()) {
            Labels nodes = names(path.startsWith("varp") ? "var" : "obs", matrix.rows());
            return new LabelledMatrix(matrix, nodes, nodes);
        }
        boolean cellsByGenes = path.matches("X|layers/.*|raw[./]X");
        Labels rows =
                cellsByGenes || path.startsWith("obsm/") ? names("obs", matrix.rows()) : Labels.indexed(matrix.rows());
        Labels columns = cellsByGenes
                ? names(path.startsWith("raw") ? path.replace("X", "var") : "var", matrix.columns())
                : Labels.indexed(matrix.columns());
        return new LabelledMatrix(matrix, rows, columns);
    }

    /** Reads the index of a data frame, which is a group of columns or, in old files, a dataset of records. */
    private Labels names(String framePath, int size) {
        Hdf5Node index = root.find(framePath);
        if (index != null && !index.isDataset()) {
            String column = index.text("_index");
            index = index.find(column.isEmpty() ? "_index" : column);
        }
        if (index != null && !index.isDataset()) {
            index = index.find("values");
        }
        return index != null && index.dataset().getSize() == size && size > 0
                ? Labels.of(index.strings())
                : Labels.indexed(size);
    }
}
