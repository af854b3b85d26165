package org.topola.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.topola.method.Run;
import org.topola.method.internal.cluster.Cluster;
import org.topola.method.internal.cluster.Exchange;
import org.topola.method.internal.cluster.ExecutorSize;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** Runs each step as a Spark application of its own, whose driver is a child process of the service. */
final class SparkCluster implements Cluster {
    private static final Logger LOG = LoggerFactory.getLogger(SparkCluster.class);
    private static final String DRIVER = "org.topola.spark.app.ServiceDriver";
    private static final double START_SECONDS = 10;

    /** The variables that the driver inherits. Any other may hold a key of the store or of the database. */
    private static final Pattern INHERITED = Pattern.compile(
            "PATH|HOME|USER|LOGNAME|HOSTNAME|LANG|TZ|TMPDIR|JAVA_HOME|(LC_|SPARK_|HADOOP_|YARN_|KUBE|KRB5|OPENBLAS_).*");

    private final SparkSettings settings;
    private final ExecutorSize executors;
    private final double speedup;

    SparkCluster(SparkSettings settings) {
        this.settings = settings;
        this.executors = settings.executors();
        this.speedup = settings.speedup();
    }

    static Path submitCommand(Path home) {
        return home.toAbsolutePath().resolve("bin/spark-submit");
    }

    @Override
    public ExecutorSize executors() {
        return executors;
    }

    @Override
    public double seconds(double localSeconds) {
        return START_SECONDS + localSeconds / speedup;
    }

    @Override
    public void execute(Exchange exchange, Run run) throws IOException {
        run.stage("starting Spark", 0);
        DriverProcess driver = new DriverProcess(command(exchange.folder()));
        try (driver) {
            driver.await(run);
        }
        try {
            if (!exchange.replied()) {
                throw Code.ENGINE_FAILURE.because(driver.whyItEnded());
            }
            exchange.requireSuccess();
        } catch (ProblemException e) {
            if (e.code() == Code.ENGINE_FAILURE) {
                LOG.warn("Spark failed. The end of its log:\n{}", settings.redact(driver.lastLines()));
            }
            throw e.code().because(settings.redact(e.detail()));
        }
    }

    /** Spark's settings go in a file, in a folder that only this user can read, because anyone can see arguments. */
    private ProcessBuilder command(Path folder) throws IOException {
        Properties properties = new Properties();
        properties.putAll(settings.properties());
        Path file = folder.toAbsolutePath().resolve("spark.properties");
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            properties.store(out, null);
        }
        Path home = Objects.requireNonNull(settings.home()).toAbsolutePath();
        ProcessBuilder command = new ProcessBuilder(
                submitCommand(home).toString(),
                "--deploy-mode=client",
                "--properties-file=" + file,
                "--load-spark-defaults",
                "--name=TopoLa",
                "--class=" + DRIVER,
                Objects.requireNonNull(settings.jar()).toAbsolutePath().toString(),
                folder.toAbsolutePath().toString());
        Map<String, String> environment = command.environment();
        environment.keySet().removeIf(INHERITED.asMatchPredicate().negate());
        environment.put("SPARK_HOME", home.toString());
        environment.putIfAbsent("JAVA_HOME", System.getProperty("java.home"));
        if (settings.local()) {
            environment.put("SPARK_LOCAL_IP", "127.0.0.1");
        }
        return command;
    }
}
