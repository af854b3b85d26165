package org.topola.network.view.export;

import java.io.IOException;
import java.io.OutputStream;
import org.topola.network.spool.Spools;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.ViewContext;

/** Writes edges in one format. */
public interface SubgraphWriter {
    /** Refuses a network whose nodes the format cannot name. */
    default void check(NodeIndex nodes) {}

    void write(Subgraph graph, OutputStream out) throws IOException;

    /**
     * Returns the file's content, which needs almost no memory to be written. A writer that needs more overrides this, and
     * does its work here, where the arena pays for it.
     */
    default Spools.Content prepare(Subgraph graph, ViewContext context) throws IOException {
        return out -> write(graph, out);
    }
}
