package org.topola.matrix;

import java.io.IOException;

/** A matrix that can be read row by row, any number of times, whether it is in memory or in a store. */
public interface RowSource {
    int rows();

    int columns();

    /** Whether rows list only their non-zeros. */
    boolean sparse();

    /** Visits each row of the window in order, empty ones too. */
    void scan(Window window, Visitor visitor) throws IOException;

    default void scan(Visitor visitor) throws IOException {
        scan(Window.all(this), visitor);
    }

    /** The window as a source of its own. Nothing is copied. */
    default RowSource cut(Window window) {
        window.checkInside(this);
        RowSource whole = this;
        return new RowSource() {
            @Override
            public int rows() {
                return window.rows();
            }

            @Override
            public int columns() {
                return window.columns();
            }

            @Override
            public boolean sparse() {
                return whole.sparse();
            }

            @Override
            public void scan(Window inner, Visitor visitor) throws IOException {
                inner.checkInside(this);
                whole.scan(window.inner(inner), visitor);
            }
        };
    }

    /** Receives the rows of a scan. */
    @FunctionalInterface
    interface Visitor {
        void visit(Row row) throws IOException;
    }
}
