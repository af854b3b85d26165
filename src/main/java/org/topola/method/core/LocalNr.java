package org.topola.method.core;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.method.Arguments;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.internal.DegreeNormalization;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.local.LocalRegression;
import org.topola.method.internal.local.SimilarityIndex;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.internal.rows.Memo;
import org.topola.method.internal.rows.RowMethod;
import org.topola.method.internal.rows.RowScorer;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.RowWork;
import org.topola.method.internal.rows.Scorers;

/**
 * Local NR. Row b of {@link Nr} is the ridge regression of b on all rows of the matrix, B·bᵀ solved with BBᵀ + λI. This
 * method regresses b only on the set S of its most similar rows:
 *
 * <pre>x = (B_S·B_Sᵀ + λI)⁻¹·B_S·b, and the result's row is xᵀ·B_S</pre>
 *
 * <p>The cost of a row then does not grow with the network. If S holds every row, the result is NR. Otherwise it is a
 * method of its own, and no approximation of NR. {@link SimilarityIndex} defines the similarity.
 */
final class LocalNr implements RowMethod {
    private static final double TOLERANCE = 1e-11;
    private static final double INDEXING_SHARE = 0.02;

    /** Without {@code top} or {@code pairs}, a result with more entries than this is cut to {@link #DEFAULT_TOP} anyway. */
    private static final double MAX_DENSE_ENTRIES = 1e8;

    private static final int DEFAULT_TOP = 20;
    private static final Parameter<Double> LAMBDA = Parameter.number(
                    "lambda",
                    Range.POSITIVE,
                    "The ridge penalty. 'auto' is four times the mean squared singular value.")
            .orAuto();
    private static final Parameter<Double> NORMALIZE = DegreeNormalization.GAMMA.orElse(0.25);
    private static final Parameter<Integer> NEIGHBORS = Parameter.integer(
                    "neighbors", Range.atLeast(1), "How many of the most similar rows each row is rebuilt from.")
            .orElse(128);

    @Override
    public String name() {
        return "localnr";
    }

    @Override
    public String summary() {
        return "Rebuilds each node's links from those of its most similar nodes. With 'top', it ranks missing links on networks of millions of nodes.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Stream.of(NEIGHBORS, LAMBDA, NORMALIZE), RowSelection.PARAMETERS.stream())
                .toList();
    }

    @Override
    public RowSelection selection(Outline input, Arguments arguments) {
        return RowSelection.of(input, withTopIfLarge(input, arguments));
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        RowSelection selection = selection(input, arguments);
        Cost scoring = scoringCost(input, arguments, BlockRunner.workers(selection.rowCount()), planning);
        return Plan.of(selection.cost(scoring, planning), selection.result(planning))
                .orElse(selection.advice());
    }

    @Override
    public Cost scoringCost(Outline input, Arguments arguments, int threads, Planning planning) {
        Profile profile = input.profile();
        int neighbors = arguments.get(NEIGHBORS);
        double sparseCopy = profile.storage() == Storage.SPARSE
                ? 0
                : MatrixShape.of(profile).sparseBytes();
        double flops = selection(input, arguments).scoredRows(planning)
                * LocalRegression.flops(profile, neighbors, planning.backend());
        Cost indexing = new Cost(SimilarityIndex.buildingBytes(profile), 0);
        Cost scoring =
                new Cost(SimilarityIndex.bytes(profile) + threads * LocalRegression.bytes(profile, neighbors), flops);
        return ScaledInput.cost(
                profile,
                arguments.get(NORMALIZE),
                indexing.then(scoring).holding(sparseCopy).onHeap(),
                planning.backend());
    }

    @Override
    public RowWork prepare(LabelledMatrix input, Arguments arguments, Memo memo, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        Arguments used = withTopIfLarge(outline, arguments);
        if (!used.find(RowSelection.TOP).equals(arguments.find(RowSelection.TOP))) {
            run.warn("The whole result would be very large, so each node keeps its " + DEFAULT_TOP
                    + " best new links. Set 'top' for another number.");
        }
        RowSelection selection = RowSelection.of(outline, used);
        ScaledInput source = ScaledInput.open(input.matrix(), outline.profile(), used.get(NORMALIZE), run.linalg());
        double lambda = used.find(LAMBDA).orElseGet(() -> Lambda.unscaled(AutoLambda.forNetwork(source), source));
        return new RowWork(
                used.with(LAMBDA, lambda),
                selection,
                rows -> scorers(source, Lambda.scaled(source, lambda).value(), used.get(NEIGHBORS), selection, run),
                INDEXING_SHARE,
                source.resultExponent(1));
    }

    /** The scorers close the input's copy with them, to make room for the result. */
    private static Scorers scorers(ScaledInput source, double lambda, int neighbors, RowSelection selection, Run run) {
        run.stage("indexing", 0);
        SparseMatrix rows = source.matrix() instanceof SparseMatrix sparse
                ? sparse
                : source.matrix().sparseCopy(run.arena());
        SimilarityIndex index = new SimilarityIndex(rows, lambda, neighbors, run.arena());
        int threads = BlockRunner.workers(selection.rowCount());
        Lease workers = run.arena().heap((long) (threads * LocalRegression.bytes(source.profile(), neighbors)));
        Supplier<RowScorer> scorers = () -> {
            LocalRegression regression = new LocalRegression(index, TOLERANCE);
            return RowScorer.perRow(row -> {
                regression.fit(row, neighbors, true);
                return selection.top() > 0 ? regression.reconstruction(selection.top()) : regression.reconstruction();
            });
        };
        return Scorers.closing(
                scorers,
                index::close,
                workers::close,
                source::close,
                source.matrix().sparse() ? () -> {} : rows::close);
    }

    private static Arguments withTopIfLarge(Outline input, Arguments arguments) {
        RowSelection selection = RowSelection.of(input, arguments);
        boolean large = !selection.sparse() && (double) selection.rowCount() * input.columns() > MAX_DENSE_ENTRIES;
        return large ? arguments.with(RowSelection.TOP, DEFAULT_TOP) : arguments;
    }
}
