package org.topola.format.internal.hdf5;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.topola.format.internal.array.NumberStream;
import org.topola.format.internal.read.GenomicBins;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;

/** The conventions of HiCExplorer's files: the bins, and a CSR matrix that usually holds only the upper triangle. */
record HicExplorerMap(Hdf5Node root) implements Hdf5Convention {
    static boolean isHicExplorer(Hdf5Node root) {
        return root.has("intervals/chr_list") && root.has("matrix/indptr");
    }

    @Override
    public String format() {
        return "hicexplorer";
    }

    @Override
    public List<String> usualPaths() {
        return List.of("matrix");
    }

    @Override
    public LabelledMatrix label(String path, Matrix matrix) throws IOException {
        if (!path.equals("matrix")) {
            return LabelledMatrix.unlabelled(matrix);
        }
        ReadContext context = root.input().context();
        NumberStream starts = root.get("intervals/start_list").array().values(0);
        NumberStream ends = root.get("intervals/end_list").array().values(0);
        List<String> names = new ArrayList<>();
        for (String chromosome : root.get("intervals/chr_list").strings()) {
            names.add(context.keepLabel(GenomicBins.label(chromosome, (long) starts.next(), (long) ends.next())));
        }
        if (names.size() != matrix.rows() || names.size() != matrix.columns()) {
            throw ParseErrors.damaged("HiCExplorer", "its bins do not fit its matrix");
        }
        Labels bins = Labels.of(names);
        return new LabelledMatrix(hasLowerTriangle(matrix) ? matrix : mirror(matrix, bins, context), bins, bins);
    }

    private static boolean hasLowerTriangle(Matrix matrix) {
        boolean[] found = {false};
        matrix.forEachRow(row -> found[0] |= row.size() > 0 && row.column(0) < row.index());
        return found[0];
    }

    private static Matrix mirror(Matrix upper, Labels bins, ReadContext context) {
        SparseBuilder.EntrySource entries = visitor -> upper.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                visitor.visit(row.index(), row.column(entry), row.value(entry));
            }
        });
        try (upper) {
            return new SparseBuilder(bins.size(), bins.size(), SparseBuilder.mirrored(entries, 1), context)
                    .finish(bins, bins);
        }
    }
}
