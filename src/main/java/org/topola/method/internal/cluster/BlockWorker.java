package org.topola.method.internal.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.method.Catalogue;
import org.topola.method.Outline;
import org.topola.method.Run;
import org.topola.method.Step;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.internal.rows.Memo;
import org.topola.method.internal.rows.RowBlock;
import org.topola.method.internal.rows.RowCutter;
import org.topola.method.internal.rows.RowCutters;
import org.topola.method.internal.rows.RowMethod;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.RowWork;

/** One executor's copy of a job's network, with the scorers that all its tasks share. */
public final class BlockWorker implements AutoCloseable {
    /** A task holds its result, so it gets at most so many blocks, and so many new links in each of their 256 rows. */
    private static final int MAX_BLOCKS = 64;

    private static final int MAX_BLOCKS_TIMES_TOP = 4096;

    private final Arena arena = new Arena();
    private final Queue<RowCutter> idle = new ConcurrentLinkedQueue<>();
    private final ExecutorHost host;
    private final Run run;
    private final Memo memo;
    private final Matrix network;
    private final RowWork work;
    private final int[] rows;
    private @Nullable RowCutters cutters;
    private @Nullable RuntimeException failure;

    /**
     * Loads the network and prepares the method.
     *
     * @param schedule null for the worker that makes it
     * @param files finds each of the job's files on this machine
     */
    public BlockWorker(ClusterJob job, @Nullable Schedule schedule, Catalogue catalogue, Function<String, Path> files) {
        this.host = new ExecutorHost(job, catalogue, files);
        this.run = new Run(arena, host.backend(), catalogue, host);
        this.memo = schedule == null ? new Memo() : schedule.memo();
        try {
            Step step = catalogue.step(job.method(), job.parameters());
            RowMethod method = (RowMethod) step.method();
            LabelledMatrix loaded = host.load(job.input(), arena);
            Outline outline = Outlines.of(loaded, run.linalg());
            if (schedule == null) {
                // The same refusals as the service makes when a job is submitted.
                method.plan(outline, step.arguments(), host);
                ClusterJob.requireSparse(method.selection(outline, step.arguments()), method.name());
                job.executors().require(job.executors().peakBytes(step, outline, host));
            }
            this.network = loaded.matrix();
            LabelledMatrix input = new LabelledMatrix(
                    network, outline.rowLabels(), outline.columnLabels(), outline.profile(), outline.twoMode());
            this.work = method.prepare(input, step.arguments(), memo, run);
            this.rows = work.selection().rows();
        } catch (RuntimeException e) {
            arena.close();
            throw e;
        }
    }

    /** Cuts the job into tasks, and into at least so many where it has enough rows. */
    public Schedule schedule(int minTasks) {
        RowSelection selection = work.selection();
        int blocks = BlockRunner.blocks(rows.length);
        int blocksPerTask = Math.max(1, Math.min(MAX_BLOCKS, MAX_BLOCKS_TIMES_TOP / Math.max(1, selection.top())));
        List<BlockRange> tasks = List.of(new BlockRange(0, blocks, 1));
        if (work.divisible()) {
            tasks = BlockRange.cut(network, rows, Math.max(minTasks, blocks / blocksPerTask));
        } else {
            run.warn("The method computes this network's result in one piece, so only one executor worked on it.");
        }
        return new Schedule(
                memo, tasks, work.used().toJson(), selection.mirrored(), selection.inputAxes(), work.exponent());
    }

    /** Scores the range. The checkpoint runs after each row, and may stop the work by throwing. */
    public ScoredBlocks score(BlockRange range, Runnable checkpoint) {
        RowCutter cutter =
                Objects.requireNonNullElseGet(idle.poll(), () -> cutters().newCutter());
        List<RowBlock> blocks = new ArrayList<>();
        for (int block = range.from(); block < range.to(); block++) {
            blocks.add(cutter.cut(BlockRunner.rowsOf(block, rows), checkpoint));
        }
        idle.add(cutter);
        return new ScoredBlocks(range, blocks);
    }

    /** Visits each entry of the blocks, by the input's row. */
    public void forEachLink(ScoredBlocks scored, LinkVisitor visitor) {
        int number = scored.range().from();
        for (RowBlock block : scored.blocks()) {
            int[] sources = BlockRunner.rowsOf(number++, rows);
            block.forEach((row, column, value) -> visitor.visit(
                    sources[row],
                    column,
                    value,
                    work.selection().inputAxes() && network.get(sources[row], column) != 0));
        }
    }

    /** The method's warnings so far. */
    public List<String> warnings() {
        return host.warnings();
    }

    @Override
    public void close() {
        arena.close();
    }

    /** Opening changes what the method prepared, so it is never tried twice. */
    private synchronized RowCutters cutters() {
        if (failure != null) {
            throw failure;
        }
        try {
            if (cutters == null) {
                cutters = work.selection().cutters(network, work.scorers(), run);
            }
            return cutters;
        } catch (RuntimeException e) {
            failure = e;
            throw e;
        }
    }

    @FunctionalInterface
    public interface LinkVisitor {
        /** A known link is an edge of the input. */
        void visit(int source, int target, double weight, boolean known);
    }
}
