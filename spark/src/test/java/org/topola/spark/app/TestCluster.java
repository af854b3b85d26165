package org.topola.spark.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.topola.method.Run;
import org.topola.method.internal.cluster.Cluster;
import org.topola.method.internal.cluster.Exchange;
import org.topola.method.internal.cluster.ExecutorSize;
import org.topola.problem.ProblemException;

/** A local-cluster whose driver is this process, so that many jobs share one start. */
final class TestCluster implements Cluster, AutoCloseable {
    final SparkSession session;

    /** Tasks that threw anything but a refusal. A retry may hide them. */
    final Queue<String> crashes = new ConcurrentLinkedQueue<>();

    private final Path folder;

    /** The executors see one processor, unlike the process that they must agree with. */
    TestCluster(int executors, int cores, Path folder) {
        this.folder = folder;
        SparkConf conf = new SparkConf()
                .setMaster("local-cluster[%d,%d,1024]".formatted(executors, cores))
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.sql.shuffle.partitions", "3")
                .setJars(
                        new String[] {Path.of("target/topola-spark.jar").toUri().toString()})
                .set("spark.executor.extraJavaOptions", "-XX:ActiveProcessorCount=1 -XX:TieredStopAtLevel=1")
                .set("spark.scheduler.minRegisteredResourcesRatio", "1")
                .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "180s")
                .set("spark.cores.max", Integer.toString(executors * cores));
        session = SparkSession.builder().config(TopolaSpark.configure(conf)).getOrCreate();
        session.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd end) {
                if (end.reason() instanceof ExceptionFailure failure
                        && !failure.className().equals(ProblemException.class.getName())) {
                    crashes.add(failure.toErrorString());
                }
            }
        });
    }

    /** The executors' processes, which this process started. */
    static List<ProcessHandle> executorProcesses() {
        return ProcessHandle.current().children().toList();
    }

    @Override
    public ExecutorSize executors() {
        return new ExecutorSize(1L << 30, 1);
    }

    @Override
    public double seconds(double localSeconds) {
        return localSeconds;
    }

    /** Works in a copy of the exchange, since a new executor asks for the files of all earlier jobs too. */
    @Override
    public void execute(Exchange exchange, Run run) throws IOException {
        Path copy = newFolder();
        FileUtils.copyDirectory(exchange.folder().toFile(), copy.toFile());
        ServiceDriver.run(new Exchange(copy), JavaSparkContext.fromSparkContext(session.sparkContext()), run::stage);
        FileUtils.copyDirectory(copy.toFile(), exchange.folder().toFile());
    }

    Path newFolder() throws IOException {
        return Files.createTempDirectory(folder, "job");
    }

    @Override
    public void close() {
        session.stop();
    }
}
