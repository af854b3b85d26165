package org.topola.network.view.graph;

import java.io.IOException;
import java.io.OutputStream;

/** The forms in which edges are served. */
enum EdgeFormat {
    JSON("application/json", "", GraphJson::writeEdges),
    CSV("text/csv;charset=UTF-8", "-edges.csv", GraphText::writeCsv),
    CYTOSCAPE("application/json", "", GraphJson::writeCytoscape),
    GRAPHML("application/graphml+xml", "-edges.graphml", GraphText::writeGraphMl);

    final String mediaType;
    /** The end of the download's file name. It is empty for a format that is shown and not saved. */
    final String fileEnding;

    @SuppressWarnings("ImmutableEnumChecker") // The writers are static methods.
    final SubgraphWriter writer;

    EdgeFormat(String mediaType, String fileEnding, SubgraphWriter writer) {
        this.mediaType = mediaType;
        this.fileEnding = fileEnding;
        this.writer = writer;
    }

    /** A format that declares its nodes cannot have two with the same id, so it overrides the client's choice. */
    NodeIds nodeIds(NodeIds asked) {
        return this == CYTOSCAPE || this == GRAPHML ? NodeIds.UNIQUE : asked;
    }

    interface SubgraphWriter {
        void write(Subgraph graph, OutputStream out) throws IOException;
    }
}
