package org.topola.method.internal.cluster;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Window;
import org.topola.method.internal.Modes;

/** Writes a {@link ShippedNetwork}: first all its entries, and then the labels of its axes if they are needed. */
public final class ShippingWriter implements AutoCloseable {
    private static final int LABELS_PER_CHUNK = 1 << 14;

    private final String file = "network-" + UUID.randomUUID();
    private final ObjectOutputStream out;
    private long entries;
    private boolean labelled;

    public ShippingWriter(Path folder) throws IOException {
        out = ObjectFiles.create(folder.resolve(file));
    }

    /** Writes a dense or sparse network that is in memory. */
    static ShippedNetwork write(LabelledMatrix network, boolean withLabels, Path folder) throws IOException {
        Matrix matrix = network.matrix();
        try (ShippingWriter writer = new ShippingWriter(folder)) {
            writer.addEntries(matrix);
            // Nodes without names go by their index, on the executors too.
            if (withLabels && network.labelled()) {
                writer.addLabels(network.rowLabels().names().iterator());
                if (!Modes.sameNodes(network)) {
                    writer.addLabels(network.columnLabels().names().iterator());
                }
            }
            return writer.written(matrix.rows(), matrix.columns(), !matrix.sparse(), Modes.sameNodes(network));
        }
    }

    public void add(EntryChunk chunk) throws IOException {
        if (chunk.size() > 0) {
            ObjectFiles.write(chunk, out);
            entries += chunk.size();
        }
    }

    /** Adds the labels of one axis. */
    public void addLabels(Iterator<String> names) throws IOException {
        labelled = true;
        while (names.hasNext()) {
            List<String> chunk = new ArrayList<>();
            while (names.hasNext() && chunk.size() < LABELS_PER_CHUNK) {
                chunk.add(names.next());
            }
            ObjectFiles.write(chunk.toArray(String[]::new), out);
        }
    }

    public ShippedNetwork written(int rows, int columns, boolean dense, boolean sameNodes) {
        return new ShippedNetwork(file, rows, columns, entries, dense, sameNodes, labelled);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void addEntries(Matrix matrix) throws IOException {
        EntryChunk[] chunk = {new EntryChunk()};
        matrix.scan(new Window(0, matrix.rows(), 0, matrix.columns()), row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                chunk[0].add(row.index(), row.column(entry), row.value(entry));
                if (chunk[0].full()) {
                    add(chunk[0]);
                    chunk[0] = new EntryChunk();
                }
            }
        });
        add(chunk[0]);
    }
}
