package org.topola.spark.app;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.ObjDoubleConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.topola.method.internal.cluster.Exchange;
import org.topola.method.internal.cluster.ScoredBlocks;
import scala.Function1;
import scala.Function2;
import scala.collection.Iterator;
import scala.runtime.BoxedUnit;

/** The driver of a job from the service. Its one argument is the folder of an {@link Exchange}. */
public final class ServiceDriver {
    private static final Duration STOP_TIME = Duration.ofSeconds(10);

    private ServiceDriver() {}

    public static void main(String[] args) throws IOException {
        Thread watcher = new Thread(ServiceDriver::exitWithService, "service-watcher");
        watcher.setDaemon(true);
        watcher.start();

        Exchange exchange = new Exchange(Path.of(args[0]));
        try (JavaSparkContext spark = new JavaSparkContext(SparkScoring.configure(new SparkConf()))) {
            report("waiting for an executor", 0);
            spark.sc().addSparkListener(new SparkListener() {
                @Override
                public void onTaskStart(SparkListenerTaskStart start) {
                    if (start.stageId() == 0) {
                        report("preparing", 0);
                    }
                }
            });
            run(exchange, spark, ServiceDriver::report);
        } catch (Exception | OutOfMemoryError e) { // Scala throws checked exceptions without declaring them.
            if (!exchange.replied()) {
                exchange.fail(Failures.explain(e));
            }
        }
        // A context that failed to start can leave threads behind.
        System.exit(0);
    }

    /** Writes each task's blocks as they arrive, so that the driver never holds the result. */
    static void run(Exchange exchange, JavaSparkContext spark, ObjDoubleConsumer<String> progress) throws IOException {
        SparkScoring scoring = SparkScoring.prepare(exchange.readJob(), exchange.folder(), spark);
        progress.accept("scoring", 0);
        try (Exchange.BlockOutput out = exchange.createBlocks()) {
            DoubleAdder done = new DoubleAdder();
            Function2<Object, ScoredBlocks, BoxedUnit> receive = (partition, blocks) -> {
                try {
                    out.add(blocks);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                done.add(blocks.range().share());
                progress.accept("scoring", done.sum());
                return BoxedUnit.UNIT;
            };
            JavaRDD<ScoredBlocks> tasks = scoring.blocks(spark);
            spark.sc().runJob(tasks.rdd(), new OnlyElement<ScoredBlocks>(), receive, tasks.classTag());
        }
        exchange.succeed(scoring.schedule(), scoring.warnings());
    }

    private static void report(String stage, double fraction) {
        System.out.println(Exchange.PROGRESS + fraction + " " + stage);
    }

    /**
     * The service holds the other end of standard input. That closes when it cancels the job, and also when it dies in any
     * way. Spark's shutdown hook then ends the application, so none outlives its attempt.
     */
    private static void exitWithService() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            System.err.println("The pipe from the service broke: " + e.getMessage());
        }
        CompletableFuture.delayedExecutor(STOP_TIME.toSeconds(), TimeUnit.SECONDS)
                .execute(() -> Runtime.getRuntime().halt(1));
        System.exit(1);
    }

    private static final class OnlyElement<T> implements Function1<Iterator<T>, T>, Serializable {
        private static final long serialVersionUID = 1L;

        @Override
        public T apply(Iterator<T> partition) {
            return partition.next();
        }
    }
}
