package org.topola.method.link.internal.predict;

/** Whether a directed pair is linked the other way. */
record ReciprocityFeature(Adjacency graph) implements FeatureExtractor {
    static final int WIDTH = 1;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public Reader reader() {
        return new Reader() {
            private int source;

            @Override
            public void moveTo(int row) {
                source = row;
            }

            @Override
            public void describe(int column, double weight, FeatureBatch features) {
                features.about(Evidence.REVERSE_EDGE);
                features.put(graph.byColumn().get(source, column));
            }
        };
    }
}
