package org.topola.spark.app;

import java.io.File;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;
import org.topola.method.all.AllMethods;
import org.topola.method.internal.cluster.BlockWorker;
import org.topola.method.internal.cluster.ClusterJob;
import org.topola.method.internal.cluster.Schedule;

/**
 * This executor's one copy of the network, which its first task loads and all its tasks share. It comes as a file and
 * not as a broadcast, because Spark would keep a broadcast's pieces on the heap beside it.
 */
final class ExecutorCopy {
    private static @Nullable ClusterJob loaded;
    private static @Nullable BlockWorker worker;

    private ExecutorCopy() {}

    static synchronized BlockWorker of(ClusterJob job, @Nullable Schedule schedule) {
        if (worker != null && !job.equals(loaded)) {
            worker.close();
            worker = null;
        }
        if (worker == null) {
            worker = new BlockWorker(job, schedule, AllMethods.catalogue(), file -> Path.of(SparkFiles.get(file)));
            loaded = job;
            // A Spark worker would keep the file for days.
            FileUtils.deleteQuietly(new File(SparkFiles.get(job.input().file())));
        }
        return worker;
    }
}
