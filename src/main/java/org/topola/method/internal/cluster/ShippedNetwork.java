package org.topola.method.internal.cluster;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;

/**
 * A network in a file that every executor gets. The file has the entries in chunks and then any labels, so an executor
 * needs no memory beyond its one copy, and nothing is bound to 2 GB. {@link ShippingWriter} writes it.
 *
 * @param file the file's name, without a folder
 * @param sameNodes whether row i and column i are the same node. The labels are then written once
 */
public record ShippedNetwork(
        String file, int rows, int columns, long entries, boolean dense, boolean sameNodes, boolean labelled)
        implements Serializable {
    LabelledMatrix load(Path path, Arena arena) throws IOException {
        try (ObjectInputStream in = ObjectFiles.open(path)) {
            Matrix matrix = dense ? readDense(in, arena) : readSparse(in, arena);
            Labels rowLabels = readLabels(in, rows);
            return new LabelledMatrix(
                    matrix, rowLabels, sameNodes ? rowLabels : readLabels(in, columns), null, !sameNodes);
        }
    }

    private SparseMatrix readSparse(ObjectInputStream in, Arena arena) throws IOException {
        SparseMatrix matrix = SparseMatrix.allocate(arena, rows, columns, entries);
        for (int read = 0; read < entries; ) {
            EntryChunk chunk = ObjectFiles.read(EntryChunk.class, in);
            chunk.copyTo(matrix, read);
            read += chunk.size();
        }
        Arrays.parallelPrefix(matrix.rowStarts(), Integer::sum);
        return matrix;
    }

    private DenseMatrix readDense(ObjectInputStream in, Arena arena) throws IOException {
        DenseMatrix matrix = arena.dense(rows, columns);
        for (long read = 0; read < entries; ) {
            EntryChunk chunk = ObjectFiles.read(EntryChunk.class, in);
            chunk.copyTo(matrix);
            read += chunk.size();
        }
        return matrix;
    }

    private Labels readLabels(ObjectInputStream in, int count) throws IOException {
        if (!labelled) {
            return Labels.indexed(count);
        }
        List<String> names = new ArrayList<>(count);
        while (names.size() < count) {
            Collections.addAll(names, ObjectFiles.read(String[].class, in));
        }
        return Labels.of(names);
    }
}
