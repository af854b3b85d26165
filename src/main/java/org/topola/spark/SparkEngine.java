package org.topola.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.topola.method.Outline;
import org.topola.method.Pipeline;
import org.topola.method.Planning;
import org.topola.method.Step;
import org.topola.method.internal.cluster.ClusterJob;
import org.topola.method.internal.cluster.ClusterMethod;
import org.topola.method.internal.cluster.ExecutorSize;
import org.topola.platform.DataFolder;
import org.topola.platform.Role;
import org.topola.platform.SetupException;
import org.topola.problem.Code;

/** Moves the steps of a job that can run on Spark there. Its other steps stay in the service. */
@Component
public final class SparkEngine {
    private final @Nullable SparkCluster cluster;
    private final DataFolder folder;

    SparkEngine(SparkSettings settings, DataFolder folder, Role role) {
        this.cluster = settings.master().isBlank() ? null : new SparkCluster(settings);
        this.folder = folder;
        if (cluster != null && role.runsJobs()) {
            requireFile("home", settings.home() == null ? null : SparkCluster.submitCommand(settings.home()));
            requireFile("jar", settings.jar());
        }
    }

    /** The same pipeline with its steps on Spark. Its plan has the memory that the service needs. */
    public Pipeline distribute(Pipeline pipeline) {
        SparkCluster spark = requireCluster();
        if (pipeline.steps().stream().map(Step::method).noneMatch(ClusterJob::supports)) {
            throw ClusterJob.unsupported(pipeline.steps());
        }
        return new Pipeline(pipeline.steps().stream()
                .map(step -> ClusterJob.supports(step.method())
                        ? new Step(new ClusterMethod(step.method(), spark, folder.scratch()), step.arguments())
                        : step)
                .toList());
    }

    /** What each executor needs for the pipeline, as it was before {@link #distribute}. */
    public ExecutorMemory executorMemory(Pipeline pipeline, Outline input, Planning planning) {
        ExecutorSize executors = requireCluster().executors();
        long peakBytes = 0;
        Outline current = input;
        for (Step step : pipeline.steps()) {
            Outline source = Objects.requireNonNull(current);
            current = step.method().plan(source, step.arguments(), planning).result();
            if (ClusterJob.supports(step.method())) {
                peakBytes = Math.max(peakBytes, executors.peakBytes(step, source, planning));
            }
        }
        return new ExecutorMemory(peakBytes, executors);
    }

    private SparkCluster requireCluster() {
        if (cluster == null) {
            throw Code.INVALID_PARAMETER.because("'engine' is spark, and the service has no topola.spark.master.");
        }
        return cluster;
    }

    private static void requireFile(String setting, @Nullable Path file) {
        if (file == null || !Files.isRegularFile(file)) {
            throw new SetupException(
                    "topola.spark.master is set, but topola.spark." + setting
                            + (file == null ? " is not." : " does not lead to " + file + "."),
                    "Set topola.spark.home to a Spark installation and topola.spark.jar to topola-spark.jar."
                            + " 'mvn -f spark/pom.xml package' builds both in spark/target.");
        }
    }
}
