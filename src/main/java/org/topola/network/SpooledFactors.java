package org.topola.network;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.topola.matrix.FactorProduct;
import org.topola.matrix.Row;
import org.topola.matrix.RowSource;
import org.topola.matrix.Window;
import org.topola.network.spool.Spool;
import org.topola.network.spool.SpoolSpace;
import org.topola.network.spool.Spools;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;

/** The rows of a factored network, for a client that may be slow. Each band is computed into a spool, and sent from there. */
record SpooledFactors(RowSource product, int rank, MemoryBudget budget, SpoolSpace space) implements RowSource {
    @Override
    public int rows() {
        return product.rows();
    }

    @Override
    public int columns() {
        return product.columns();
    }

    @Override
    public boolean sparse() {
        return false;
    }

    @Override
    public void scan(Window window, Visitor visitor) throws IOException {
        double[] values = new double[window.columns()];
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        Row row = new Row();
        int bandRows = FactorProduct.bandRows(window);
        for (int top = window.rowStart(); top < window.rowEnd(); top += bandRows) {
            Window band = new Window(
                    top, Math.min(window.rowEnd(), top + bandRows), window.columnStart(), window.columnEnd());
            try (Spools spools = space.open()) {
                Spool spool = spools.create();
                try (Reservation _heap = budget.reserveHeap(FactorProduct.bytes(band, rank))) {
                    product.scan(band, computed -> {
                        computed.copyTo(values);
                        bytes.asDoubleBuffer().put(values);
                        spool.append(bytes.array(), 0, bytes.capacity());
                    });
                }
                for (int i = 0; i < band.rows(); i++) {
                    spool.read((long) i * bytes.capacity(), bytes.array(), bytes.capacity());
                    bytes.asDoubleBuffer().get(values);
                    visitor.visit(row.dense(top - window.rowStart() + i, values, 0, values.length));
                }
            }
        }
    }
}
