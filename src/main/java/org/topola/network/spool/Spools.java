package org.topola.network.spool;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** The spools of one request. Closing deletes them all. */
public final class Spools implements AutoCloseable {
    private final SpoolSpace space;
    private final List<Spool> created = new ArrayList<>();

    Spools(SpoolSpace space) {
        this.space = space;
    }

    public Spool create() {
        Spool spool = new Spool(space);
        created.add(spool);
        return spool;
    }

    /** Creates a spool that holds all that the content writes. */
    public Spool of(Content content) throws IOException {
        Spool spool = create();
        content.writeTo(new OutputStream() {
            @Override
            public void write(int value) {
                spool.append(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                spool.append(bytes, offset, length);
            }
        });
        return spool;
    }

    @Override
    public void close() {
        created.forEach(Spool::close);
    }

    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}
