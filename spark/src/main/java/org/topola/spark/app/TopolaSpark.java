package org.topola.spark.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.topola.method.Catalogue;
import org.topola.method.Step;
import org.topola.method.all.AllMethods;
import org.topola.method.internal.cluster.ClusterJob;
import org.topola.method.internal.cluster.ExecutorSize;
import org.topola.method.internal.cluster.ShippedNetwork;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** The command that {@code spark-submit topola-spark.jar} runs: from a table of edges to a table of links. */
public final class TopolaSpark {
    private TopolaSpark() {}

    public static void main(String[] args) {
        Catalogue catalogue = AllMethods.catalogue();
        if (CommandLine.asksForHelp(List.of(args))) {
            System.out.print(CommandLine.help(catalogue));
            return;
        }
        try {
            CommandLine command = CommandLine.parse(List.of(args), catalogue);
            try (SparkSession spark =
                    SparkSession.builder().config(configure(new SparkConf())).getOrCreate()) {
                Map<String, Object> used =
                        run(command, scratch(), spark, warning -> System.err.println("Warning: " + warning));
                System.out.println("Wrote " + command.output() + ", by "
                        + command.step().method().name() + " with " + used);
            }
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            ProblemException problem = Failures.explain(e);
            System.err.println("Error (" + problem.code().id() + "): " + problem.detail());
            System.exit(1);
        }
    }

    static SparkConf configure(SparkConf conf) {
        return SparkScoring.configure(conf)
                // The order of the edges follows the files' splits, which must therefore not follow the cluster's size.
                .setIfMissing("spark.sql.files.minPartitionNum", "16")
                // Otherwise the tasks of a query would have other files and classes than the task that prepared the
                // job.
                .set("spark.sql.artifact.isolation.enabled", "false")
                // Otherwise a CSV row with too few or too many cells passes unseen.
                .set("spark.sql.csv.parser.columnPruning.enabled", "false");
    }

    /** Takes a folder for temporary files. Returns the parameters, with each automatic choice replaced by its value. */
    static Map<String, Object> run(CommandLine command, Path folder, SparkSession spark, Consumer<String> warn)
            throws IOException {
        requireAbsent(command.output(), spark);
        Step step = command.step();
        EdgeTable input = EdgeTable.read(command.input(), command.table(), spark, warn);
        Map<String, ShippedNetwork> named = new HashMap<>();
        for (String path : ClusterJob.namedNetworks(step)) {
            named.put(
                    path,
                    EdgeTable.read(path, command.table().withoutWeights(), spark, warn)
                            .ship(true, folder));
        }
        ExecutorSize executors = executors(spark);
        ClusterJob job = new ClusterJob(
                step.method().name(),
                step.arguments().toJson(),
                input.ship(ClusterJob.needsLabels(step), folder),
                named,
                "auto",
                executors.budgetBytes(),
                executors);
        SparkScoring scoring =
                SparkScoring.prepare(job, folder, JavaSparkContext.fromSparkContext(spark.sparkContext()));
        LinkTable.write(scoring, input, command.output(), spark);
        scoring.warnings().forEach(warn);
        return scoring.schedule().used();
    }

    /** A new folder on the driver's disk, which Spark removes when it stops. */
    private static Path scratch() throws IOException {
        return Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "networks");
    }

    private static void requireAbsent(String output, SparkSession spark) throws IOException {
        var path = new org.apache.hadoop.fs.Path(output);
        if (path.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(path)) {
            throw Code.INVALID_PARAMETER.because(
                    "The output " + output + " exists already. Remove it, or name another.");
        }
    }

    private static ExecutorSize executors(SparkSession spark) {
        SparkConf conf = spark.sparkContext().getConf();
        long memory = spark.sparkContext().isLocal()
                ? Runtime.getRuntime().maxMemory()
                : (long) spark.sparkContext().executorMemory() << 20;
        return new ExecutorSize(
                memory, conf.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors()));
    }
}
