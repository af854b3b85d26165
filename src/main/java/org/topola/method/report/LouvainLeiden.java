package org.topola.method.report;

import java.util.Random;
import java.util.stream.IntStream;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.IterativeCPMClusteringAlgorithm;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.LouvainAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeDoubleArray;
import nl.cwts.util.LargeIntArray;
import org.topola.matrix.Lease;
import org.topola.method.Run;

/** Maximises modularity by Louvain (Blondel et al. 2008) or Leiden (Traag et al. 2019), with CWTS's library. */
final class LouvainLeiden {
    private static final int MAX_STARTS = 10;
    /** The number of random starts is limited so that they visit about this many entries in total. */
    private static final double ENTRIES_OVER_ALL_STARTS = 1e7;

    private static final int MAX_PASSES = 10;
    /** Four lists of 12-byte entries: ours, the library's copy, and the reduced network with its scratch. */
    private static final int BYTES_PER_ENTRY = 48;

    private static final int BYTES_PER_NODE = 128;
    private static final double FLOPS_PER_ENTRY_AND_START = 20_000;

    private LouvainLeiden() {}

    static double bytes(double nodes, double entries) {
        return nodes * BYTES_PER_NODE + entries * BYTES_PER_ENTRY;
    }

    static double flops(double entries) {
        return starts(entries) * entries * FLOPS_PER_ENTRY_AND_START;
    }

    /** The community of each node, in the partition of the highest modularity found. */
    static int[] find(ClusteringGraph graph, boolean leiden, double resolution, long seed, Run run) {
        if (graph.entries() == 0) {
            return IntStream.range(0, graph.size()).toArray();
        }
        Lease lease = run.arena().heap((long) bytes(graph.size(), (double) graph.entries()));
        Network network = network(graph);
        // With strengths as node weights, the constant Potts model at this resolution is modularity.
        double potts = resolution / (2 * network.getTotalEdgeWeight());
        Random random = cancellableRandom(seed, run);
        IterativeCPMClusteringAlgorithm algorithm = leiden
                ? new LeidenAlgorithm(potts, 1, LeidenAlgorithm.DEFAULT_RANDOMNESS, random)
                : new LouvainAlgorithm(potts, 1, random);
        Clustering best = new Clustering(graph.size());
        double highest = Double.NEGATIVE_INFINITY;
        int starts = starts((double) graph.entries());
        for (int start = 0; start < starts; start++) {
            Clustering clustering = new Clustering(graph.size());
            boolean improved = true;
            for (int pass = 0; pass < MAX_PASSES && improved; pass++) {
                run.stage("finding communities", (start + (double) pass / MAX_PASSES) / starts);
                improved = algorithm.improveClustering(network, clustering);
            }
            double quality = algorithm.calcQuality(network, clustering);
            if (quality > highest) {
                highest = quality;
                best = clustering;
            }
        }
        lease.close();
        return best.getClusters();
    }

    private static int starts(double entries) {
        return (int) Math.max(1, Math.min(MAX_STARTS, ENTRIES_OVER_ALL_STARTS / entries));
    }

    private static Network network(ClusteringGraph graph) {
        long[] rowStarts = new long[graph.size() + 1];
        LargeIntArray neighbors = new LargeIntArray(graph.entries());
        LargeDoubleArray weights = new LargeDoubleArray(graph.entries());
        graph.weights.forEachRow(row -> {
            long next = rowStarts[row.index()];
            for (int entry = 0; entry < row.size(); entry++) {
                if (row.value(entry) > 0) {
                    neighbors.set(next, row.column(entry));
                    weights.set(next++, row.value(entry));
                }
            }
            rowStarts[row.index() + 1] = next;
        });
        return new Network(graph.size(), true, rowStarts, neighbors, weights, false);
    }

    /** Checks for cancellation on each draw. The library cannot be interrupted, but it draws numbers all the time. */
    private static Random cancellableRandom(long seed, Run run) {
        return new Random(seed) {
            @Override
            protected int next(int bits) {
                run.checkCancelled();
                return super.next(bits);
            }
        };
    }
}
