package org.topola.method.link.internal.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.method.Host;
import org.topola.method.Pipeline;
import org.topola.method.Run;
import org.topola.method.link.internal.evaluation.RankingMetrics.Accuracy;

/** Runs one candidate on each fold, and collects its accuracy and time. */
final class CandidateTrial {
    private final int index;
    private final Pipeline candidate;
    private final List<Accuracy> accuracies = new ArrayList<>();
    private long nanoseconds;
    private int runs;

    CandidateTrial(int index, Pipeline candidate) {
        this.index = index;
        this.candidate = candidate;
    }

    /** Runs the candidate on the network without the fold's edges, and ranks the fold by its scores. */
    void run(LabelledMatrix training, Folds folds, int fold, Run run) {
        Host host = new FoldHost(run, "fold " + (fold + 1) + " of " + folds.count(), runs == 0);
        Run own = new Run(run.arena(), run.linalg().backend(), run.catalogue(), host);
        long start = System.nanoTime();
        Pipeline.Completed completed = Candidates.withPosition(index, () -> candidate.run(training, own));
        nanoseconds += System.nanoTime() - start;
        runs++;
        try (Matrix scores = Objects.requireNonNull(completed.result()).matrix()) {
            new FoldRanking(folds, fold, scores).accuracy(run).ifPresent(accuracies::add);
        }
    }

    /** Whether some fold had both edges and non-edges. */
    boolean measured() {
        return !accuracies.isEmpty();
    }

    double aupr() {
        return mean(Accuracy::aupr);
    }

    /** The candidate as a job takes it, with its figures. */
    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>(Candidates.toJson(candidate));
        json.put("auc", mean(Accuracy::auc));
        json.put("aupr", aupr());
        json.put("aucStd", deviation(Accuracy::auc));
        json.put("auprStd", deviation(Accuracy::aupr));
        json.put("seconds", nanoseconds / 1e9 / runs);
        return json;
    }

    private double mean(ToDoubleFunction<Accuracy> figure) {
        return accuracies.stream().mapToDouble(figure).average().orElseThrow();
    }

    private double deviation(ToDoubleFunction<Accuracy> figure) {
        double mean = mean(figure);
        double variance = mean(accuracy -> Math.pow(figure.applyAsDouble(accuracy) - mean, 2));
        return Math.sqrt(variance * accuracies.size() / Math.max(1, accuracies.size() - 1));
    }

    /** Puts the fold into the candidate's progress, and passes on its warnings from one fold, since the rest repeat them. */
    private final class FoldHost implements Host {
        private final Run run;
        private final String fold;
        private final boolean warns;

        FoldHost(Run run, String fold, boolean warns) {
            this.run = run;
            this.fold = fold;
            this.warns = warns;
        }

        @Override
        public boolean cancelled() {
            return run.cancelled();
        }

        @Override
        public void progress(String stage, double fraction) {
            run.stage(fold + ": " + stage, fraction);
        }

        @Override
        public void warn(String warning) {
            if (warns) {
                run.warn("candidates[" + index + "]: " + warning);
            }
        }

        @Override
        public long memoryLimit() {
            return run.memoryLimit();
        }

        @Override
        public LabelledMatrix network(String id, Arena arena) {
            return run.network(id);
        }
    }
}
