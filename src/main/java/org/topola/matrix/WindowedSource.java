package org.topola.matrix;

import java.io.IOException;

/** A view of one window of another {@link RowSource}. */
record WindowedSource(RowSource whole, Window part) implements RowSource {
    @Override
    public int rows() {
        return part.rows();
    }

    @Override
    public int columns() {
        return part.columns();
    }

    @Override
    public boolean sparse() {
        return whole.sparse();
    }

    @Override
    public void scan(Window window, Visitor visitor) throws IOException {
        window.checkInside(this);
        whole.scan(part.inner(window), visitor);
    }
}
