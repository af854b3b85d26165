package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Optional;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.RowSource;
import org.topola.network.stored.CheckedInput;
import org.topola.network.stored.CheckedOutput;
import org.topola.network.stored.StoredNetwork;
import org.topola.network.view.MatrixReader;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.Summaries;
import org.topola.network.view.ViewContext;

/**
 * Each node's degree (its number of edges) and strength (the sum of their weights), stored as a summary.
 *
 * @param degrees empty for a factored network that is too large for its edges to be counted
 */
@SuppressWarnings("ArrayRecordComponent") // Summaries are never compared.
record NodeDegrees(int[] degrees, double[] strengths) {
    private static final int FACTOR_BAND = 4096;

    static NodeDegrees of(ViewContext context) throws IOException {
        int count = context.nodes().count();
        context.arena().heap((long) count * (Integer.BYTES + Double.BYTES));
        return context.summaries().get(context.network(), "degrees", in -> read(in, count), () -> {
            NodeDegrees built = build(context);
            return new Summaries.Built<>(built, built::write);
        });
    }

    boolean hasDegrees() {
        return degrees.length > 0;
    }

    int degree(int node) {
        return degrees[node];
    }

    /** The node's strength. JSON has no infinity, so a sum that overflows becomes the largest finite number. */
    double strength(int node) {
        double sum = strengths[node];
        return Double.isFinite(sum) ? sum : sum < 0 ? -Double.MAX_VALUE : Double.MAX_VALUE;
    }

    private static NodeDegrees build(ViewContext context) throws IOException {
        MatrixReader reader = context.reader();
        if (context.nodes().kind() == NodeIndex.Kind.CHOSEN_ROWS) {
            return count(context);
        }
        if (!reader.affordable(reader.all())) {
            return fromFactors(context, new int[0]);
        }
        Optional<int[]> degrees = reader.usesBlas(reader.all()) ? FactorDegrees.of(context) : Optional.empty();
        return degrees.isPresent() ? fromFactors(context, degrees.get()) : count(context);
    }

    private static NodeDegrees count(ViewContext context) throws IOException {
        NodeIndex nodes = context.nodes();
        NodeDegrees result = new NodeDegrees(new int[nodes.count()], new double[nodes.count()]);
        EdgeScan.of(context).feed((row, column, weight) -> {
            result.add(nodes.ofRow(row), weight);
            result.add(nodes.ofColumn(column), weight);
        });
        return result;
    }

    private void add(int node, double weight) {
        degrees[node]++;
        strengths[node] += weight;
    }

    /** Finds strengths without forming L · Rᵀ: its row sums are L · (Rᵀ · 1), and its column sums are R · (Lᵀ · 1). */
    private static NodeDegrees fromFactors(ViewContext context, int[] degrees) throws IOException {
        NodeIndex nodes = context.nodes();
        StoredNetwork stored = context.reader().stored();
        NodeDegrees result = new NodeDegrees(degrees, new double[nodes.count()]);
        double share = context.undirected() ? 0.5 : 1;
        result.addProducts(stored.leftFactor(), sumOfRows(stored.rightFactor()), share, 0);
        result.addProducts(stored.rightFactor(), sumOfRows(stored.leftFactor()), share, nodes.ofColumn(0));
        if (!nodes.twoMode()) {
            result.addDiagonal(stored, -2 * share, context.arena());
        }
        return result;
    }

    private static double[] sumOfRows(RowSource factor) throws IOException {
        double[] sum = new double[factor.columns()];
        factor.scan(row -> {
            for (int k = 0; k < sum.length; k++) {
                sum[k] += row.value(k);
            }
        });
        return sum;
    }

    private void addProducts(RowSource factor, double[] vector, double share, int firstNode) throws IOException {
        double[] values = new double[vector.length];
        factor.scan(row -> {
            row.copyTo(values);
            strengths[firstNode + row.index()] += share * FactoredMatrix.dot(values, 0, vector, 0, vector.length);
        });
    }

    private void addDiagonal(StoredNetwork stored, double share, Arena arena) {
        for (int top = 0; top < strengths.length; top += FACTOR_BAND) {
            int bottom = Math.min(strengths.length, top + FACTOR_BAND);
            try (DenseMatrix left = stored.leftFactor().load(arena, top, bottom);
                    DenseMatrix right = stored.rightFactor().load(arena, top, bottom)) {
                FactoredMatrix band = new FactoredMatrix(left, right, false);
                for (int node = top; node < bottom; node++) {
                    strengths[node] += share * band.get(node - top, node - top);
                }
            }
        }
    }

    private static NodeDegrees read(CheckedInput in, int count) {
        NodeDegrees result = new NodeDegrees(new int[in.readInt()], new double[count]);
        in.readInts(result.degrees, result.degrees.length);
        in.readDoubles(result.strengths);
        return result;
    }

    private void write(CheckedOutput out) throws IOException {
        out.writeInt(degrees.length);
        out.writeInts(degrees, degrees.length);
        out.writeDoubles(strengths);
    }
}
