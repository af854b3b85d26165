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
import org.topola.method.link.internal.evaluation.FoldRanking.Figures;

/** Runs one candidate on each fold, and collects its accuracy and time. */
final class CandidateTrial {
    private final int index;
    private final Pipeline candidate;
    private final List<Figures> figures = new ArrayList<>();
    private long nanoseconds;
    private int runs;

    CandidateTrial(int index, Pipeline candidate) {
        this.index = index;
        this.candidate = candidate;
    }

    /** Runs the candidate on the network without the fold's edges, and ranks the fold by its scores. */
    void run(LabelledMatrix training, Fold fold, Run run) {
        Host host = new FoldHost(run, fold.name(), runs == 0);
        Run own = new Run(run.arena(), run.linalg().backend(), run.catalogue(), host);
        Pipeline narrowed = fold.protocol().narrowed(candidate, training.rowLabels(), fold.rows());
        long start = System.nanoTime();
        Pipeline.Completed completed = Candidates.withPosition(index, () -> narrowed.run(training, own));
        nanoseconds += System.nanoTime() - start;
        runs++;
        try (Matrix scores = Objects.requireNonNull(completed.result()).matrix()) {
            new FoldRanking(fold, scores, fold.protocol().narrows(candidate))
                    .figures(run)
                    .ifPresent(figures::add);
        }
    }

    /** Whether some fold had both edges and non-edges. */
    boolean measured() {
        return !figures.isEmpty();
    }

    /** The candidate as a job takes it, with its figures. */
    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>(Candidates.toJson(candidate));
        json.put("auc", mean(Figures::auc));
        json.put("aupr", mean(Figures::aupr));
        json.put("recall", mean(Figures::recall));
        json.put("ndcg", mean(Figures::ndcg));
        if (runs > 1) {
            json.put("aucStd", deviation(Figures::auc));
            json.put("auprStd", deviation(Figures::aupr));
            json.put("recallStd", deviation(Figures::recall));
        }
        json.put("seconds", nanoseconds / 1e9 / runs);
        return json;
    }

    double mean(ToDoubleFunction<Figures> figure) {
        return figures.stream().mapToDouble(figure).average().orElseThrow();
    }

    private double deviation(ToDoubleFunction<Figures> figure) {
        double mean = mean(figure);
        double variance = mean(fold -> Math.pow(figure.applyAsDouble(fold) - mean, 2));
        return Math.sqrt(variance * figures.size() / Math.max(1, figures.size() - 1));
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
