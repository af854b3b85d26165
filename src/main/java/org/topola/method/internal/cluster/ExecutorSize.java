package org.topola.method.internal.cluster;

import java.io.Serializable;
import org.topola.method.Outline;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Step;
import org.topola.method.internal.Modes;
import org.topola.method.internal.rows.RowMethod;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The memory of each executor, and the number of tasks that it runs at once. */
public record ExecutorSize(long memoryBytes, int cores) implements Serializable {
    /** The rest is for Spark itself, for blocks on their way, and for the collector. */
    private static final double USABLE_SHARE = 0.7;

    /** A short string, with its place in a list and in the table that matches two networks' labels. */
    private static final double LABEL_BYTES = 100;

    /** A network that a parameter names is loaded, matched with the input's nodes, and mirrored. */
    private static final double COPIES_OF_NAMED = 5;

    /** The most that a job may take of one executor. */
    public long budgetBytes() {
        return (long) (USABLE_SHARE * (double) memoryBytes);
    }

    /** The most that each executor holds for a step that {@link ClusterJob#supports} accepts. */
    public long peakBytes(Step step, Outline input, Planning planning) {
        double bytes = (double) input.profile().bytes()
                + ((RowMethod) step.method())
                        .scoringCost(input, step.arguments(), cores, planning)
                        .bytes()
                + (ClusterJob.needsLabels(step) ? labelBytes(input) : 0);
        for (String id : ClusterJob.namedNetworks(step)) {
            Outline named = planning.network(id);
            bytes += COPIES_OF_NAMED * (double) named.profile().bytes() + labelBytes(named);
        }
        return Math.min((long) bytes, Plan.MAX_BYTES);
    }

    /** Refuses a job with this peak unless it fits. */
    public void require(long peakBytes) {
        if (peakBytes > budgetBytes()) {
            throw Code.OVER_MEMORY_BUDGET
                    .because("Each Spark executor holds the whole network, and needs " + Wording.bytes(peakBytes)
                            + " for this job. It may use " + Wording.bytes(budgetBytes()) + " of its "
                            + Wording.bytes(memoryBytes) + ". " + advice(peakBytes))
                    .with("executorBytes", peakBytes)
                    .with("executorBudgetBytes", budgetBytes());
        }
    }

    /** What to do when a job with this peak does not fit. */
    public static String advice(long peakBytes) {
        long megabytes = (long) Math.ceil((double) peakBytes / USABLE_SHARE / (1 << 20));
        return "Raise spark.executor.memory to " + megabytes + "m or more. More executors do not help.";
    }

    private static double labelBytes(Outline network) {
        return LABEL_BYTES * (network.rows() + (Modes.sameNodes(network) ? 0.0 : network.columns()));
    }
}
