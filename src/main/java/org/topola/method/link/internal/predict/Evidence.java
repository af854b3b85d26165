package org.topola.method.link.internal.predict;

/** The kinds into which an explanation groups the features of a pair. */
enum Evidence {
    SHARED_NEIGHBOURS("sharedNeighbors", "Neighbours that both ends share"),
    SIMILAR_NODES("similarNodes", "Links from nodes that are like one end to the other end"),
    SIMILAR_ENDS("similarEnds", "How alike the links of the two ends are"),
    WALKS("walks", "Random walks from one end to the other"),
    REVERSE_EDGE("reverseEdge", "The edge in the other direction"),
    DEGREES("degrees", "How well connected each end is");

    private final String key;
    private final String meaning;

    Evidence(String key, String meaning) {
        this.key = key;
        this.meaning = meaning;
    }

    /** Its name in a report. */
    String key() {
        return key;
    }

    String meaning() {
        return meaning;
    }
}
