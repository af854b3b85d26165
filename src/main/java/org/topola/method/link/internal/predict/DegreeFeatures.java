package org.topola.method.link.internal.predict;

/** The degrees of both ends of a pair. */
record DegreeFeatures(Adjacency graph) implements FeatureExtractor {
    static final int WIDTH = 4;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public Reader reader() {
        return new Reader() {
            private double rowDegree;

            @Override
            public void moveTo(int row) {
                rowDegree = graph.rowDegree(row);
            }

            @Override
            public void describe(int column, double weight, FeatureBatch features) {
                double share = graph.share(weight);
                double source = Adjacency.without(rowDegree, share);
                double target = Adjacency.without(graph.columnDegree(column), share);
                features.about(Evidence.DEGREES);
                features.putEnds(FeatureBatch.squash(source), FeatureBatch.squash(target));
                // These single out ends with few edges or none, which the logarithm barely tells apart.
                features.putEnds(1 / (1 + source * source), 1 / (1 + target * target));
            }
        };
    }
}
