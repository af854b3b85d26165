package org.topola.method.internal.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.apache.commons.io.FileUtils;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.method.Step;
import org.topola.method.internal.MatrixOps;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.rows.RowBlock;
import org.topola.method.internal.rows.RowMethod;
import org.topola.method.internal.rows.RowSelection;
import org.topola.problem.Code;

/** A method whose rows are scored on a cluster. This process only sends the input and assembles the result. */
public final class ClusterMethod implements Method {
    private static final double SENT = 0.01;
    private static final double SCORED = 0.98;

    private final RowMethod method;
    private final Cluster cluster;
    private final Path scratch;

    /** Takes a method that {@link ClusterJob#supports} accepts, and a folder for temporary files. */
    public ClusterMethod(Method method, Cluster cluster, Path scratch) {
        this.method = (RowMethod) method;
        this.cluster = cluster;
        this.scratch = scratch;
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public String summary() {
        return method.summary();
    }

    @Override
    public List<Parameter<?>> parameters() {
        return method.parameters();
    }

    /** The memory is that of this process. {@link ExecutorSize#peakBytes} gives that of the executors. */
    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Plan local = method.plan(input, arguments, planning);
        RowSelection selection = method.selection(input, arguments);
        ClusterJob.requireSparse(selection, name());
        requireEntries(input.profile().storage());
        double speed = planning.backend().flopsPerSecond();
        Cost waiting = new Cost(0, speed * cluster.seconds(local.flops() / speed));
        return Plan.of(selection.cost(waiting, planning), local.result())
                .orElse("The service assembles the result that Spark computes. " + selection.advice()
                        + " topola-spark.jar on its own writes a result of any size.");
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        try {
            Path folder = Files.createTempDirectory(scratch, "cluster");
            try {
                return run(input, arguments, new Exchange(folder), run);
            } finally {
                FileUtils.deleteQuietly(folder.toFile());
            }
        } catch (IOException | UncheckedIOException e) {
            throw Code.ENGINE_FAILURE.because("The service could not exchange files with Spark: " + e.getMessage(), e);
        }
    }

    private Outcome run(LabelledMatrix input, Arguments arguments, Exchange exchange, Run run) throws IOException {
        run.stage("sending the network", 0);
        exchange.writeJob(job(input, new Step(method, arguments), exchange.folder(), run));
        cluster.execute(exchange, run.part(SENT, SCORED));
        Exchange.Reply.Done reply = exchange.readReply();
        reply.warnings().forEach(run::warn);
        Schedule schedule = reply.schedule();

        run.stage("assembling", SCORED);
        RowSelection selection = method.selection(Outlines.of(input, run.linalg()), arguments);
        SparseMatrix result = selection.assemble(sink -> readBlocks(exchange, schedule, sink, run), run.arena());
        MatrixOps.scalb(result, schedule.exponent(), run.linalg());
        return Outcome.of(selection.label(result), Arguments.parse(method, schedule.used()));
    }

    private ClusterJob job(LabelledMatrix input, Step step, Path folder, Run run) throws IOException {
        Map<String, ShippedNetwork> named = new HashMap<>();
        for (String id : ClusterJob.namedNetworks(step)) {
            LabelledMatrix network = run.network(id);
            try (Matrix matrix = network.matrix()) {
                requireEntries(matrix.storage());
                named.put(id, ShippingWriter.write(network, true, folder));
            }
        }
        requireEntries(input.matrix().storage());
        // An executor that cannot load OpenBLAS still does the work, with a warning.
        String backend = run.linalg().backend().name().equals("ejml") ? "ejml" : "auto";
        return new ClusterJob(
                name(),
                step.arguments().toJson(),
                ShippingWriter.write(input, ClusterJob.needsLabels(step), folder),
                named,
                backend,
                run.memoryLimit(),
                cluster.executors());
    }

    private static void readBlocks(Exchange exchange, Schedule schedule, ObjIntConsumer<RowBlock> sink, Run run) {
        try {
            exchange.readBlocks(schedule.tasks().size(), scored -> {
                run.checkCancelled();
                int number = scored.range().from();
                for (RowBlock block : scored.blocks()) {
                    sink.accept(block, number++);
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void requireEntries(Storage storage) {
        if (storage == Storage.FACTORED) {
            throw Code.UNSUITABLE_MATRIX.because(
                    "Spark does not take a network that is stored as two factors. Give 'top' to the 'fastnr' that makes it.");
        }
    }
}
