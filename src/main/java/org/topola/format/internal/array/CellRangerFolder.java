package org.topola.format.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads the folder that 10x Genomics' Cell Ranger writes: a Matrix Market file, its features and its barcodes. */
public final class CellRangerFolder {
    private CellRangerFolder() {}

    public static boolean recognises(InputFile input) {
        return input.name().endsWith(".mtx") && input.companions().size() == 2;
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        if (!recognises(input)) {
            throw Code.UNREADABLE_FILE.because(
                    "With format=10x, send an archive of matrix.mtx, features.tsv and barcodes.tsv.");
        }
        Matrix matrix = MatrixMarketReader.read(input, context).network().matrix();
        // A feature has an id, and then its name.
        Labels features = names(input.companions().get(0), 1, context);
        Labels barcodes = names(input.companions().get(1), 0, context);
        if (features.size() == matrix.rows() && barcodes.size() == matrix.columns()) {
            return ParseResult.matrix(new LabelledMatrix(matrix, features, barcodes), "10x");
        }
        if (barcodes.size() == matrix.rows() && features.size() == matrix.columns()) {
            return ParseResult.matrix(new LabelledMatrix(matrix, barcodes, features), "10x");
        }
        context.warn("The labels were left out: the archive lists " + Wording.count(features.size()) + " features and "
                + Wording.count(barcodes.size()) + " barcodes, but its matrix is "
                + Wording.shape(matrix.rows(), matrix.columns()) + ".");
        return ParseResult.matrix(LabelledMatrix.unlabelled(matrix), "10x");
    }

    private static Labels names(InputFile list, int column, ReadContext context) throws IOException {
        List<String> names = new ArrayList<>();
        try (CellReader cells = list.text().cells('\t').withinLines()) {
            while (cells.next()) {
                names.add(context.keepLabel(cells.text(column < cells.size() && !cells.blank(column) ? column : 0)));
            }
        }
        return Labels.of(names);
    }
}
