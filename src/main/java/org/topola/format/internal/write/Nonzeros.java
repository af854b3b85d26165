package org.topola.format.internal.write;

import java.io.IOException;
import org.topola.matrix.RowSource;

/** Visits the non-zeros of a matrix row by row. A row may list zeros too, even in a sparse matrix. */
final class Nonzeros {
    private Nonzeros() {}

    static void scan(RowSource source, Visitor visitor) throws IOException {
        source.scan(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                if (row.value(entry) != 0) {
                    visitor.visit(row.index(), row.column(entry), row.value(entry));
                }
            }
        });
    }

    static long count(RowSource source) throws IOException {
        long[] count = {0};
        scan(source, (row, column, value) -> count[0]++);
        return count[0];
    }

    interface Visitor {
        void visit(int row, int column, double value) throws IOException;
    }
}
