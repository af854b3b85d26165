package org.topola.spark;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.topola.method.internal.cluster.ExecutorSize;
import org.topola.platform.SetupException;
import org.topola.problem.Wording;

/**
 * The cluster of {@code engine: spark}.
 *
 * @param master empty if the service has no cluster
 * @param home a Spark installation, which only a process that runs jobs needs
 * @param jar {@code topola-spark.jar}, likewise
 * @param conf Spark's own settings. Their prefix {@code spark.} may be left out
 */
@ConfigurationProperties(prefix = "topola.spark", ignoreUnknownFields = false)
record SparkSettings(
        @DefaultValue("") String master,
        @Nullable Path home,
        @Nullable Path jar,
        @DefaultValue Map<String, String> conf) {
    private static final Pattern LOCAL_CLUSTER =
            Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+)\\s*,\\s*(\\d+)\\s*]");
    private static final Pattern MEMORY = Pattern.compile("(\\d{1,12})(?:([kmgt])b?)?");
    private static final Pattern SECRET = Pattern.compile("(?i)secret|password|token|credential|key");
    private static final int SHORTEST_SECRET = 6;
    private static final String EXECUTOR_MEMORY = "spark.executor.memory";
    private static final String EXECUTOR_CORES = "spark.executor.cores";
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** All that the driver is told. It always has the executors' memory, so that the estimate is about the real one. */
    Map<String, String> properties() {
        Map<String, String> properties = new TreeMap<>();
        properties.put(EXECUTOR_MEMORY, "1g");
        properties.put("spark.ui.enabled", "false");
        properties.put("spark.topola.cores", Integer.toString(CORES));
        Matcher local = LOCAL_CLUSTER.matcher(master);
        if (local.matches()) {
            properties.put("spark.executor.instances", local.group(1));
            properties.put(EXECUTOR_CORES, local.group(2));
            properties.put(EXECUTOR_MEMORY, local.group(3) + "m");
        }
        conf.forEach((name, value) -> properties.put(name.startsWith("spark.") ? name : "spark." + name, value));
        properties.put("spark.master", master);
        return properties;
    }

    /** Whether the whole cluster is on this machine. */
    boolean local() {
        return master.startsWith("local");
    }

    ExecutorSize executors() {
        boolean inDriver = local() && !master.startsWith("local-cluster");
        return new ExecutorSize(
                bytes(inDriver ? "spark.driver.memory" : EXECUTOR_MEMORY), count(EXECUTOR_CORES, CORES));
    }

    /** How many times this machine's cores the cluster has, as far as the settings tell. */
    double speedup() {
        int cores = count("spark.cores.max", count("spark.executor.instances", 1) * count(EXECUTOR_CORES, CORES));
        return (double) cores / CORES;
    }

    /** The text without the value of any secret setting, which Spark may repeat in a message. */
    String redact(String text) {
        String redacted = text;
        for (Map.Entry<String, String> setting : conf.entrySet()) {
            if (SECRET.matcher(setting.getKey()).find() && setting.getValue().length() >= SHORTEST_SECRET) {
                redacted = redacted.replace(setting.getValue(), "***");
            }
        }
        return redacted;
    }

    /** Leaves out Spark's settings, so that their secrets cannot reach a log. */
    @Override
    public String toString() {
        return "SparkSettings[" + master + "]";
    }

    /** As in Spark, a number without a unit is in megabytes. */
    private long bytes(String name) {
        String value = properties().getOrDefault(name, "1g");
        Matcher size = MEMORY.matcher(value.strip().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw invalid(name, value, "Give a size such as 8g or 512m.");
        }
        int unit = size.group(2) == null ? 2 : 1 + "kmgt".indexOf(size.group(2));
        return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * unit);
    }

    private int count(String name, int otherwise) {
        String value = properties().get(name);
        if (value != null && !value.strip().matches("[1-9]\\d{0,5}")) {
            throw invalid(name, value, "Give a whole number from 1.");
        }
        return value == null ? otherwise : Integer.parseInt(value.strip());
    }

    private static SetupException invalid(String name, String value, String remedy) {
        return new SetupException("topola.spark.conf." + name + " cannot be " + Wording.quote(value) + ".", remedy);
    }
}
