package org.topola.format.internal.hdf5;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.topola.format.internal.array.NumberStream;
import org.topola.format.internal.read.ParseErrors;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.problem.Wording;

/** The conventions of AnnData files: where the neighbour graph is, and how cells and genes are named. */
record AnnData(Hdf5Node root) implements Hdf5Convention {
    static boolean isAnnData(Hdf5Node root) {
        return root.text("encoding-type").equals("anndata")
                || (root.has("obs") && Stream.of("var", "X", "obsp", "uns").anyMatch(root::has));
    }

    @Override
    public String format() {
        return "h5ad";
    }

    /** The paths at which Scanpy may have stored the connectivities. */
    @Override
    public List<String> usualPaths() {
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

    @Override
    public LabelledMatrix label(String path, Matrix matrix) throws IOException {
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
    private Labels names(String framePath, int size) throws IOException {
        Hdf5Node frame = root.find(framePath);
        if (frame == null || frame.isDataset()) {
            return frame == null ? Labels.indexed(size) : Hdf5Convention.firstNames(root, size, framePath);
        }
        String index = frame.text("_index").isEmpty() ? "_index" : frame.text("_index");
        if (frame.has(index + "/codes")) {
            return categorical(frame.get(index + "/codes"), frame.get(index + "/categories"), size);
        }
        // Before AnnData 0.8, the categories of all columns were kept together.
        if (frame.has("__categories/" + index)) {
            return categorical(frame.get(index), frame.get("__categories/" + index), size);
        }
        return Hdf5Convention.firstNames(frame, size, index, index + "/values");
    }

    private static Labels categorical(Hdf5Node codes, Hdf5Node categories, int size) throws IOException {
        List<String> distinct = (categories.isDataset() ? categories : categories.get("values")).strings();
        NumberStream numbers = codes.array().values(0);
        if (numbers.length() != size) {
            throw ParseErrors.damaged("HDF5", Wording.quote(codes.path()) + " is not as long as its axis");
        }
        List<String> names = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            names.add(codes.input().context().keepLabel(distinct.get(numbers.nextIndex(distinct.size()))));
        }
        return Labels.of(names);
    }
}
