package org.topola.job;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.function.Function;
import org.springframework.stereotype.Component;
import org.topola.linalg.Backend;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Profile;
import org.topola.method.Catalogue;
import org.topola.method.Outline;
import org.topola.method.Pipeline;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.network.Draft;
import org.topola.network.Network;
import org.topola.network.NetworkContents;
import org.topola.network.Networks;
import org.topola.network.stored.Axes;
import org.topola.platform.MemoryBudget;
import org.topola.platform.Role;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.security.Owner;

/** Estimates the memory and time of a job, and refuses a job that can never run. */
@Component
record Estimator(
        Networks networks,
        NetworkContents contents,
        Backend backend,
        Catalogue catalogue,
        MemoryBudget budget,
        JobSettings settings,
        Role role) {
    private static final double STORE_BYTES_PER_SECOND = 500e6;

    Estimate estimate(Network input, Pipeline pipeline) {
        return estimate(input.owner(), outline(input), pipeline);
    }

    Estimate estimate(Owner owner, Draft input, Pipeline pipeline) {
        LabelledMatrix content = input.content();
        Outline outline = new Outline(input.profile(), content.rowLabels(), content.columnLabels(), input.twoMode());
        return estimate(owner, outline, pipeline);
    }

    private Estimate estimate(Owner owner, Outline input, Pipeline pipeline) {
        pipeline.networks().forEach(id -> networks.get(owner, id));
        Plan plan = pipeline.plan(input, new JobPlanning(backend, catalogue, id -> outline(networks.get(owner, id))));
        Profile loaded = input.profile();
        long resultBytes =
                plan.result() == null ? 0 : Math.min(plan.result().profile().bytes(), Plan.MAX_BYTES);
        double seconds =
                plan.flops() / backend.flopsPerSecond() + (loaded.bytes() + resultBytes) / STORE_BYTES_PER_SECOND;
        long peakBytes = loaded.bytes() + plan.workBytes();
        boolean fits = peakBytes <= maxBytes();
        return new Estimate(peakBytes, seconds, fits, maxBytes(), fits ? "" : plan.advice(), resultBytes);
    }

    private long maxBytes() {
        long allowed = settings.maxJobMemory() == null
                ? budget.total()
                : settings.maxJobMemory().toBytes();
        return role.runsJobs() ? Math.min(allowed, budget.total()) : allowed;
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

    private record JobPlanning(Backend backend, Catalogue catalogue, Function<String, Outline> outlines)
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
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String advice,
            @JsonIgnore long resultBytes) {

        Estimate requireFit() {
            if (!fits) {
                throw Code.OVER_MEMORY_BUDGET
                        .because("The job needs " + Wording.bytes(peakBytes) + " of memory, and the budget"
                                + " (topola.memory-budget or max-job-memory) is " + Wording.bytes(budgetBytes) + ". "
                                + (advice.isEmpty() ? "Use a smaller network, or raise the budget." : advice))
                        .with("peakBytes", peakBytes)
                        .with("budgetBytes", budgetBytes);
            }
            return this;
        }
    }
}
