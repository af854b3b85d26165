package org.topola.job;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.FactorProduct;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.matrix.Window;
import org.topola.method.Catalogue;
import org.topola.method.Outline;
import org.topola.method.Pipeline;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.network.Draft;
import org.topola.network.Network;
import org.topola.network.NetworkContents;
import org.topola.network.Networks;
import org.topola.network.spool.ClientText;
import org.topola.network.stored.Axes;
import org.topola.platform.Json;
import org.topola.platform.MemoryBudget;
import org.topola.platform.Role;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.security.Owner;
import org.topola.spark.ExecutorMemory;
import org.topola.spark.SparkEngine;

/** Estimates the memory and time of a job, and refuses a job that can never run. */
@Component
record Estimator(
        Networks networks,
        NetworkContents contents,
        Backend backend,
        Catalogue catalogue,
        MemoryBudget budget,
        JobSettings settings,
        Role role,
        SparkEngine spark) {
    private static final double STORE_BYTES_PER_SECOND = 500e6;

    /** What a String takes besides its characters, with its place in a list. */
    private static final int BYTES_PER_LABEL = 48;

    Estimate estimate(Network input, Pipeline pipeline, JobOptions options) {
        return estimate(input.owner(), outline(input), pipeline, options);
    }

    Estimate estimate(Owner owner, Draft input, Pipeline pipeline, JobOptions options) {
        LabelledMatrix content = input.content();
        Outline outline = new Outline(input.profile(), content.rowLabels(), content.columnLabels(), input.twoMode());
        return estimate(owner, outline, pipeline, options);
    }

    private Estimate estimate(Owner owner, Outline input, Pipeline steps, JobOptions options) {
        boolean onSpark = options.engine() == Engine.SPARK;
        Pipeline pipeline = onSpark ? spark.distribute(steps) : steps;
        Function<String, Outline> outlines = id -> outline(networks.get(owner, id));
        // Matching another network's labels with the input's takes a hash table about as large as they are.
        long otherLabels = 2
                * pipeline.networks().stream()
                        .map(outlines)
                        .mapToLong(Estimator::labelBytes)
                        .sum();
        Planning planning = new JobPlanning(backend, catalogue, outlines, maxBytes());
        Plan plan = pipeline.plan(input, planning);
        Profile loaded = input.profile();
        long resultBytes = options.stepsToResult(pipeline)
                .map(leading -> leading.equals(pipeline) ? plan : leading.plan(input, planning))
                .map(Plan::result)
                .map(result -> Math.min(result.profile().bytes(), Plan.MAX_BYTES))
                .orElse(0L);
        double seconds =
                plan.flops() / backend.flopsPerSecond() + (loaded.bytes() + resultBytes) / STORE_BYTES_PER_SECOND;
        long peakBytes = loaded.bytes() + plan.workBytes();
        long inputOnHeap = labelBytes(input) + (loaded.storage() == Storage.SPARSE ? loaded.bytes() : 0);
        long scratch = Math.max(
                scratchBytes(loaded),
                plan.result() == null ? 0 : scratchBytes(plan.result().profile()));
        long heapBytes = inputOnHeap + otherLabels + scratch + argumentBytes(steps) + plan.heapBytes();
        boolean fits = peakBytes <= maxBytes() && heapBytes <= maxHeapBytes();
        String advice = fits ? "" : plan.advice();
        ExecutorMemory executors = onSpark ? spark.executorMemory(steps, input, planning) : null;
        if (executors != null && !executors.fits()) {
            fits = false;
            advice = executors.advice();
        }
        if (fits) {
            new Cost(0, plan.flops()).requirePossible();
        }
        // JSON has no infinity.
        seconds = Double.isFinite(seconds) ? seconds : Double.MAX_VALUE;
        return new Estimate(
                peakBytes, seconds, fits, maxBytes(), heapBytes, maxHeapBytes(), executors, advice, resultBytes);
    }

    private long maxBytes() {
        long allowed = settings.maxJobMemory() == null
                ? budget.total()
                : settings.maxJobMemory().toBytes();
        return role.runsJobs() ? Math.min(allowed, budget.total()) : allowed;
    }

    /** An API node that admits jobs for larger workers cannot judge their heap by its own. */
    private long maxHeapBytes() {
        DataSize setting = settings.maxJobHeap() != null ? settings.maxJobHeap() : settings.maxJobMemory();
        if (!role.runsJobs()) {
            return setting == null ? budget.heapTotal() : setting.toBytes();
        }
        return Math.min(
                budget.heapTotal(),
                settings.maxJobHeap() == null
                        ? Long.MAX_VALUE
                        : settings.maxJobHeap().toBytes());
    }

    /** The heap that a pass over the matrix takes outside the arena: to measure it, or to multiply its factors out. */
    private static long scratchBytes(Profile matrix) {
        return matrix.storage() == Storage.FACTORED
                ? FactorProduct.bytes(new Window(0, matrix.rows(), 0, matrix.columns()), matrix.rank())
                : Draft.profilingBytes(matrix.rows(), matrix.columns());
    }

    /** The heap that the parsed parameters take, which counts when they list many nodes. */
    private static long argumentBytes(Pipeline steps) {
        byte[] json = Json.bytes(steps.toJson());
        return ClientText.heapBytes(json, json.length);
    }

    private static long labelBytes(Outline network) {
        long rows = labelBytes(network.rowLabels());
        return network.rowLabels().equals(network.columnLabels()) ? rows : rows + labelBytes(network.columnLabels());
    }

    private static long labelBytes(Labels labels) {
        return labels.named()
                ? labels.names().stream()
                        .mapToLong(name -> (long) BYTES_PER_LABEL + name.length())
                        .sum()
                : 0;
    }

    private Outline outline(Network network) {
        try {
            Axes labels = contents.labels(network);
            return new Outline(network.profile(), labels.rows(), labels.columns(), network.twoMode());
        } catch (ProblemException e) {
            // If the network was deleted meanwhile, this gives 404 instead.
            networks.get(network.owner(), network.id());
            throw e;
        }
    }

    private record JobPlanning(
            Backend backend, Catalogue catalogue, Function<String, Outline> outlines, long memoryLimit)
            implements Planning {
        @Override
        public Outline network(String id) {
            return outlines.apply(id);
        }
    }

    /** An estimate, which is also sent to clients as JSON. */
    record Estimate(
            long peakBytes,
            double seconds,
            boolean fits,
            long budgetBytes,
            long heapBytes,
            long heapBudgetBytes,
            @JsonUnwrapped @Nullable ExecutorMemory executors,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String advice,
            @JsonIgnore long resultBytes) {

        Estimate requireFit() {
            if (executors != null) {
                executors.requireFit();
            }
            if (peakBytes > budgetBytes) {
                throw Code.OVER_MEMORY_BUDGET
                        .because("The job needs " + Wording.bytes(peakBytes) + " of memory, and the budget"
                                + " (topola.memory-budget or max-job-memory) is " + Wording.bytes(budgetBytes) + ". "
                                + (advice.isEmpty() ? "Use a smaller network, or raise the budget." : advice))
                        .with("peakBytes", peakBytes)
                        .with("budgetBytes", budgetBytes);
            }
            if (heapBytes > heapBudgetBytes) {
                throw Code.OVER_MEMORY_BUDGET
                        .because((MemoryBudget.heapShortage("The job needs", heapBytes, heapBudgetBytes) + " " + advice)
                                .strip())
                        .with("peakBytes", peakBytes)
                        .with("budgetBytes", budgetBytes)
                        .with("heapBytes", heapBytes)
                        .with("heapBudgetBytes", heapBudgetBytes);
            }
            return this;
        }
    }
}
