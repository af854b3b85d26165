package org.topola.network.view.export;

/** The forms in which edges are served. */
public enum EdgeFormat {
    JSON("application/json", "", GraphJson::writeEdges),
    CSV("text/csv;charset=UTF-8", "-edges.csv", EdgeCsv::write),
    CYTOSCAPE("application/json", "", GraphJson::writeCytoscape),
    GRAPHML("application/graphml+xml", "-edges.graphml", GraphMl::write),
    PARQUET("application/vnd.apache.parquet", "-edges.parquet", new EdgeParquet()),
    BG2("text/tab-separated-values;charset=UTF-8", ".bg2", new Bedgraph2d());

    public final String mediaType;

    /** The end of the download's file name. It is empty for a format that is shown and not saved. */
    public final String fileEnding;

    @SuppressWarnings("ImmutableEnumChecker") // Writers keep no state.
    public final SubgraphWriter writer;

    EdgeFormat(String mediaType, String fileEnding, SubgraphWriter writer) {
        this.mediaType = mediaType;
        this.fileEnding = fileEnding;
        this.writer = writer;
    }

    /** A format that declares its nodes cannot have two with the same id. */
    public boolean declaresNodes() {
        return this == CYTOSCAPE || this == GRAPHML;
    }
}
