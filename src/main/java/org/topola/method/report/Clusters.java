package org.topola.method.report;

import java.util.List;
import java.util.Optional;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.method.Arguments;
import org.topola.method.JsonValues;
import org.topola.method.OneMode;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.enhance.Symmetrize;
import org.topola.method.internal.Report;
import org.topola.method.internal.ReportMember;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The method {@code clusters}: finds communities, and measures their agreement with known classes. */
final class Clusters extends ReportMethod {
    private static final String LOUVAIN = "louvain";
    private static final String LEIDEN = "leiden";
    private static final String SPECTRAL = "spectral";

    private static final Parameter<String> ALGORITHM = Parameter.choice(
                    "algorithm",
                    List.of(LOUVAIN, LEIDEN, SPECTRAL),
                    "'louvain' and 'leiden' choose the number of clusters; 'spectral' needs 'count'.")
            .orElse(LOUVAIN);
    private static final Parameter<Double> RESOLUTION = Parameter.number(
                    "resolution", Range.POSITIVE, "For 'louvain' and 'leiden': higher gives more and smaller clusters.")
            .orElse(1.0);
    private static final Parameter<Integer> COUNT =
            Parameter.integer("count", Range.atLeast(1), "For 'spectral': the number of clusters.");
    private static final Parameter<KnownClasses> CLASSES =
            KnownClasses.parameter("Known classes, to report 'nmi' and 'ari'.");
    private static final Parameter<Long> SEED = Parameter.seed();

    Clusters() {
        super(
                "clusters",
                "Divides the nodes into communities, and compares those with known classes.",
                List.of(ALGORITHM, RESOLUTION, COUNT, CLASSES, SEED));
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.integer("count", "The number of clusters."),
                ReportMember.integer("sizes", "The size of each cluster, largest first.")
                        .list(),
                ReportMember.number("modularity", "At resolution 1."),
                ReportMember.number("nmi", "With 'classes': the normalised mutual information."),
                ReportMember.number("ari", "With 'classes': the adjusted Rand index."),
                ReportMember.integer("assignments", "Each node's cluster.").list(),
                ReportMember.nodes());
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        input.requireSquare(name());
        requireFittingCount(arguments, input.rows());
        arguments.find(CLASSES).ifPresent(classes -> classes.names(input.rowLabels()));
        Profile graph = Symmetrize.profile(input.profile());
        double entries = (double) graph.nonzeros();
        Cost search = spectral(arguments)
                ? SpectralClustering.cost(graph, arguments.get(COUNT), planning.backend())
                : new Cost(LouvainLeiden.bytes(input.rows(), entries), LouvainLeiden.flops(entries));
        // The edges of a dense input may be far fewer than its entries, so they must not get the job refused for its
        // heap.
        search = spectral(arguments) || graph.storage() != Storage.SPARSE ? search : search.onHeap();
        Cost cost = Symmetrize.cost(input.profile())
                .then(search.holding(graph))
                .holdingOnHeap((double) Partition.BYTES_PER_NODE * input.rows());
        return Plan.of(cost, null).orElse("Cluster a sparser network, such as a result that was made with 'top'.");
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        run.stage("symmetrising", 0);
        OneMode.warnIfDoubtful(input, run);
        Lease lease = run.arena()
                .heap((long) Partition.BYTES_PER_NODE * input.matrix().rows());
        try (lease;
                ClusteringGraph graph = new ClusteringGraph(input.matrix(), run.linalg())) {
            Partition clusters = Partition.of(find(graph, arguments, run.part(0.05, 1)));
            warn(graph, clusters, arguments, run);
            Report report = new Report()
                    .with("count", clusters.sizes().length)
                    .with("sizes", clusters.sizes())
                    .with("modularity", graph.modularity(clusters));
            arguments
                    .find(CLASSES)
                    .map(classes -> classes.partition(input.rowLabels()))
                    .ifPresent(known -> report.with("nmi", clusters.normalizedMutualInformation(known))
                            .with("ari", clusters.adjustedRandIndex(known)));
            report.with("assignments", clusters.groups()).withNodes(input.rowLabels());
            return Outcome.ofReport(report.fields(), arguments);
        }
    }

    private static int[] find(ClusteringGraph graph, Arguments arguments, Run run) {
        long seed = arguments.get(SEED);
        return spectral(arguments)
                ? SpectralClustering.find(graph, arguments.get(COUNT), seed, run)
                : LouvainLeiden.find(
                        graph, arguments.get(ALGORITHM).equals(LEIDEN), arguments.get(RESOLUTION), seed, run);
    }

    private static void warn(ClusteringGraph graph, Partition clusters, Arguments arguments, Run run) {
        int found = clusters.sizes().length;
        if (graph.entries() == 0) {
            run.warn("No pair of nodes has a positive weight, so these clusters mean nothing. Larger weights must mean"
                    + " more alike.");
        } else if (found < arguments.find(COUNT).orElse(0)) {
            run.warn("'count' asks for more clusters than the " + Wording.count(found) + " that could be told apart.");
        }
    }

    private static boolean spectral(Arguments arguments) {
        return arguments.get(ALGORITHM).equals(SPECTRAL);
    }

    private static void requireFittingCount(Arguments arguments, int nodes) {
        Optional<Integer> count = arguments.find(COUNT);
        if (spectral(arguments) && count.isEmpty()) {
            throw Code.INVALID_PARAMETER.because("The 'spectral' algorithm needs 'count', the number of clusters.");
        }
        if (!spectral(arguments) && count.isPresent()) {
            throw Code.INVALID_PARAMETER.because("'count' is for the algorithm 'spectral'. '" + arguments.get(ALGORITHM)
                    + "' chooses the number of clusters itself, steered by 'resolution'.");
        }
        if (count.orElse(1) > nodes) {
            throw JsonValues.invalid(COUNT.name(), "at most the number of nodes, " + Wording.count(nodes), count.get());
        }
    }
}
