package org.topola.network.stored;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.topola.matrix.Arena;
import org.topola.matrix.FactorProduct;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.matrix.RowSource;
import org.topola.matrix.Storage;
import org.topola.matrix.Window;
import org.topola.store.ObjectStore;

/** A network in the store. Each scan reads only the rows that it needs; nothing stays open in between. */
public final class StoredNetwork implements RowSource {
    /** Verifying more than this in advance would delay the start of a download for too long. */
    private static final long CHECK_AHEAD_BYTES = 256L << 20;

    private final ObjectStore store;
    private final String key;
    private final Header header;

    public StoredNetwork(ObjectStore store, String key) {
        this.store = store;
        this.key = key;
        try (CheckedInput in = CheckedInput.open(store, key, 0, Header.BYTES)) {
            this.header = Header.read(in);
        }
    }

    @Override
    public int rows() {
        return header.rows();
    }

    @Override
    public int columns() {
        return header.columns();
    }

    @Override
    public boolean sparse() {
        return header.storage() == Storage.SPARSE;
    }

    @Override
    public void scan(Window window, Visitor visitor) throws IOException {
        window.checkInside(this);
        switch (header.storage()) {
            case DENSE -> dense().scan(window, visitor);
            case SPARSE -> new StoredSparse(store, key, header).scan(window, visitor);
            case FACTORED -> FactorProduct.scan(leftFactor(), rightFactor(), window, visitor);
        }
    }

    /** The left factor of a factored network, with the shape rows × rank. */
    public StoredDense leftFactor() {
        return new StoredDense(store, key, Header.BYTES, rows(), header.rank());
    }

    /** The right factor of a factored network, with the shape columns × rank. */
    public StoredDense rightFactor() {
        return new StoredDense(store, key, header.rightFactorOffset(), columns(), header.rank());
    }

    public Matrix load(Arena arena) {
        return switch (header.storage()) {
            case DENSE -> dense().load(arena);
            case SPARSE -> new StoredSparse(store, key, header).load(arena);
            case FACTORED ->
                new FactoredMatrix(leftFactor().load(arena), rightFactor().load(arena), header.symmetricFactors());
        };
    }

    /** The size of the labels, if each takes so many bytes besides its text. */
    public long labelBytes(int bytesEach) {
        long count = (header.rowLabelBytes() > 0 ? rows() : 0L) + (header.columnLabelBytes() > 0 ? columns() : 0);
        return header.labelBytes() + bytesEach * count;
    }

    public Axes readLabels() {
        try (CheckedInput in = CheckedInput.open(store, key, header.labelsOffset(), header.labelBytes())) {
            Labels rows = readLabels(in, rows(), header.rowLabelBytes());
            boolean shared = header.columnLabelBytes() == Header.SAME_AS_ROWS;
            return new Axes(rows, shared ? rows : readLabels(in, columns(), header.columnLabelBytes()));
        }
    }

    /** Verifies the window before a download starts, while damage can still be answered with an error status. */
    public void checkAhead(Window window) throws IOException {
        if (window.rows() == rows()) {
            if (header.totalBytes() <= CHECK_AHEAD_BYTES) {
                try (CheckedInput in = CheckedInput.open(store, key, 0, header.totalBytes())) {
                    in.verify(header.totalBytes());
                }
            }
        } else if ((double) header.labelsOffset() * window.rows() / rows() <= CHECK_AHEAD_BYTES) {
            if (header.storage() == Storage.FACTORED) {
                leftFactor().scan(new Window(window.rowStart(), window.rowEnd(), 0, header.rank()), row -> {});
            } else {
                scan(window, row -> {});
            }
        }
    }

    private static Labels readLabels(CheckedInput in, int count, long bytes) {
        if (bytes == 0) {
            return Labels.indexed(count);
        }
        List<String> names = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            names.add(in.readText());
        }
        return Labels.of(names);
    }

    private StoredDense dense() {
        return new StoredDense(store, key, Header.BYTES, rows(), columns());
    }
}
