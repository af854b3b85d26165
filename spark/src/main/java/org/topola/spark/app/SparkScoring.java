package org.topola.spark.app;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.topola.method.internal.cluster.BlockRange;
import org.topola.method.internal.cluster.BlockWorker;
import org.topola.method.internal.cluster.ClusterJob;
import org.topola.method.internal.cluster.Schedule;
import org.topola.method.internal.cluster.ScoredBlocks;

/** A job on Spark whose model is trained, and whose rows are still to be scored. Tasks carry it to the executors. */
record SparkScoring(ClusterJob job, Schedule schedule, CollectionAccumulator<String> warned) implements Serializable {
    /** With this many tasks, the last one leaves the other cores idle only briefly. */
    private static final int TASKS_PER_CORE = 8;

    /** Executors may still be on their way when the tasks are cut. */
    private static final int MIN_TASKS = 128;

    /** Adds what the tasks rely on. */
    static SparkConf configure(SparkConf conf) {
        // Every executor splits dense work as for one number of cores, so that sums come out the same on all.
        int cores = conf.getInt("spark.topola.cores", Runtime.getRuntime().availableProcessors());
        String options = "spark.executor.extraJavaOptions";
        return conf.set(options, conf.get(options, "") + " -Dtopola.linalg.cores=" + cores)
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                // What reaches the driver goes straight to a file.
                .set("spark.driver.maxResultSize", "0");
    }

    /** Sends out the job's files, which are in the folder. One executor then prepares the job for all. */
    static SparkScoring prepare(ClusterJob job, Path folder, JavaSparkContext spark) {
        job.files().forEach(file -> spark.addFile(folder.resolve(file).toUri().toString()));
        CollectionAccumulator<String> warned = spark.sc().collectionAccumulator();
        int minTasks = Math.max(MIN_TASKS, TASKS_PER_CORE * spark.defaultParallelism());
        spark.setJobDescription("Preparing " + job.method());
        Schedule schedule = spark.parallelize(List.of(job), 1)
                .map(own -> {
                    BlockWorker worker = ExecutorCopy.of(own, null);
                    Schedule found = worker.schedule(minTasks);
                    worker.warnings().forEach(warned::add);
                    return found;
                })
                .first();
        spark.setJobDescription("Scoring with " + job.method());
        return new SparkScoring(job, schedule, warned);
    }

    /** One partition for each task. */
    JavaRDD<ScoredBlocks> blocks(JavaSparkContext spark) {
        return spark.parallelize(schedule.tasks(), schedule.tasks().size()).map(this::score);
    }

    /** On an executor, its copy. */
    BlockWorker worker() {
        return ExecutorCopy.of(job, schedule);
    }

    /** On the driver, the warnings of the tasks that have ended. */
    List<String> warnings() {
        return warned.value().stream().distinct().toList();
    }

    private ScoredBlocks score(BlockRange range) {
        BlockWorker worker = worker();
        ScoredBlocks scored = worker.score(range, TaskContext.get()::killTaskIfInterrupted);
        worker.warnings().forEach(warned::add);
        return scored;
    }
}
