package org.topola.method.link.internal.hyperbolic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.internal.SparseEntries;

/**
 * The nodes of a network in a hyperbolic disc of radius R, where a pair at distance x is linked with the odds
 * exp((R − x)/2T). A node's radius follows from its degree. The angles are found by maximum likelihood, in layers that
 * begin with the hubs. Before each sweep over a layer the angles get noise, which fades, so that they can leave a poor
 * local maximum.
 */
final class HyperbolicDisc {
    static final int BYTES_PER_NODE = 96;
    static final int SWEEPS = 6;

    /** A node tries this many angles in a sweep, besides its own. */
    static final int TRIALS = 8;

    private static final int FIRST_LAYER = 20;
    private static final int LAYER_GROWTH = 2;
    private static final double LARGE_PRODUCT = 1e30;

    /** An unlinked pair with lower odds adds next to nothing to the likelihood, and is skipped. */
    private static final double NEGLIGIBLE_ODDS = 1e-3;

    private final SparseMatrix links;
    private final int firstColumn;
    private final double temperature;
    private final double discRadius;
    private final double expDiscRadius;
    private final double farCosh;
    private final SplittableRandom random;
    private final double[] radii;
    private final double[] angles;
    private final boolean[] placed;

    // Functions of the coordinates, so that a distance needs only products.
    private final double[] expRadii;
    private final double[] inverseExpRadii;
    private final double[] sinhRadii;
    private final double[] halfSines;
    private final double[] halfCosines;

    /**
     * @param links a symmetric matrix of all nodes, without a diagonal
     * @param firstColumn where the second kind of node begins in a two-mode network, and otherwise 0
     */
    HyperbolicDisc(SparseMatrix links, int firstColumn, double temperature, long seed) {
        int size = links.rows();
        this.links = links;
        this.firstColumn = firstColumn;
        this.temperature = temperature;
        this.random = new SplittableRandom(seed);
        // With this R and these radii, a node's expected degree among evenly spread angles is its true one.
        double partnerDegrees = links.entries() / (firstColumn == 0 ? 1.0 : 2.0);
        this.discRadius = 2 * Math.log(2 * temperature * partnerDegrees / Math.sin(Math.PI * temperature));
        this.expDiscRadius = Math.exp(discRadius);
        this.farCosh = Math.cosh(discRadius - 2 * temperature * Math.log(NEGLIGIBLE_ODDS));
        this.radii = IntStream.range(0, size)
                .mapToDouble(node -> Math.max(0, discRadius - 2 * Math.log(Math.max(0.5, degree(node)))))
                .toArray();
        this.expRadii = Arrays.stream(radii).map(Math::exp).toArray();
        this.inverseExpRadii = Arrays.stream(expRadii).map(exp -> 1 / exp).toArray();
        this.sinhRadii = Arrays.stream(radii).map(Math::sinh).toArray();
        this.angles = new double[size];
        this.halfSines = new double[size];
        this.halfCosines = new double[size];
        this.placed = new boolean[size];
    }

    void findAngles(Run run) {
        int[] order = IntStream.range(0, angles.length)
                .boxed()
                .sorted(Comparator.comparingInt(node -> -degree(node)))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int layer = 0; layer < order.length; ) {
            run.stage("placing nodes", Math.pow((double) layer / order.length, 2));
            int before = layer;
            layer = Math.min(order.length, Math.max(FIRST_LAYER, LAYER_GROWTH * layer));
            int[] nodes = Arrays.copyOf(order, layer);
            for (int node : Arrays.copyOfRange(order, before, layer)) {
                move(node, random.nextDouble(2 * Math.PI));
                placed[node] = true;
                improve(node, nodes, run);
            }
            for (int sweep = 1; sweep <= SWEEPS; sweep++) {
                double noise = Math.PI / 4 * (1 - (double) layer / order.length) * (1 - (double) sweep / SWEEPS);
                IntStream.of(nodes).forEach(node -> move(node, angles[node] + noise * random.nextDouble(-1, 1)));
                IntStream.of(nodes).forEach(node -> improve(node, nodes, run));
            }
        }
    }

    double discRadius() {
        return discRadius;
    }

    double radius(int node) {
        return radii[node];
    }

    double angle(int node) {
        return angles[node];
    }

    double probability(int node, int other) {
        return 1 / (1 + 1 / odds(coshDistance(node, other)));
    }

    /** Moves the node to the likeliest of its own angle and some near those of its placed neighbours. */
    private void improve(int node, int[] nodes, Run run) {
        run.checkCancelled();
        int[] neighbours = Arrays.stream(links.columnIndices(), links.rowStarts()[node], links.rowStarts()[node + 1])
                .filter(other -> placed[other])
                .toArray();
        if (neighbours.length == 0) {
            return;
        }
        double bestAngle = angles[node];
        double best = logLikelihood(node, neighbours, nodes, Double.NEGATIVE_INFINITY);
        for (int trial = 0; trial < TRIALS; trial++) {
            // Steps of every scale, from the whole circle down to the gap between two nodes.
            double step = Math.PI * Math.pow(nodes.length, -random.nextDouble()) * random.nextDouble(-1, 1);
            move(node, step + (trial % 2 == 0 ? angles[neighbours[random.nextInt(neighbours.length)]] : bestAngle));
            double likelihood = logLikelihood(node, neighbours, nodes, best);
            if (likelihood > best) {
                best = likelihood;
                bestAngle = angles[node];
            }
        }
        move(node, bestAngle);
    }

    /**
     * The node's log-likelihood: the log-odds of its links, less log(1 + odds) for each placed partner. It is −∞ where
     * the links alone show that it cannot beat the bar.
     */
    private double logLikelihood(int node, int[] neighbours, int[] nodes, double bar) {
        double sum = 0;
        double linksAlone = 0;
        for (int other : neighbours) {
            double odds = odds(coshDistance(node, other));
            sum += Math.log(odds);
            linksAlone -= Math.log(1 + 1 / odds);
        }
        if (linksAlone <= bar) {
            return Double.NEGATIVE_INFINITY;
        }
        // One logarithm serves a product of many factors.
        double product = 1;
        for (int other : nodes) {
            double cosh = coshDistance(node, other);
            if (cosh < farCosh && placed[other] && mayLink(node, other)) {
                product *= 1 + odds(cosh);
                if (product > LARGE_PRODUCT) {
                    sum -= Math.log(product);
                    product = 1;
                }
            }
        }
        return sum - Math.log(product);
    }

    private boolean mayLink(int node, int other) {
        return firstColumn == 0 ? node != other : (node < firstColumn) != (other < firstColumn);
    }

    private double odds(double coshDistance) {
        double cosh = Math.max(1, coshDistance);
        double ratio = expDiscRadius / (cosh + Math.sqrt(cosh * cosh - 1));
        // The default temperature needs no power, which would be most of the work.
        return temperature == 0.5 ? ratio : Math.pow(ratio, 0.5 / temperature);
    }

    /** The hyperbolic law of cosines, with 1 − cos θ as 2·sin²(θ/2), which keeps its digits at small angles. */
    private double coshDistance(int a, int b) {
        double halfSine = halfSines[a] * halfCosines[b] - halfCosines[a] * halfSines[b];
        double ratio = expRadii[a] * inverseExpRadii[b] + inverseExpRadii[a] * expRadii[b];
        return ratio / 2 + 2 * (sinhRadii[a] * sinhRadii[b]) * (halfSine * halfSine);
    }

    private void move(int node, double angle) {
        angles[node] = angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI));
        halfSines[node] = Math.sin(angles[node] / 2);
        halfCosines[node] = Math.cos(angles[node] / 2);
    }

    private int degree(int node) {
        return SparseEntries.count(links, node);
    }
}
