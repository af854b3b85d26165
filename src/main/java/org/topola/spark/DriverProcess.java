package org.topola.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.topola.method.Run;
import org.topola.method.internal.cluster.Exchange;

/**
 * A running Spark driver. It ends its application when its standard input closes. That happens here on {@link #close}, and
 * the operating system does it if the service dies.
 */
final class DriverProcess implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration STOP_TIME = Duration.ofSeconds(15);
    private static final int KEPT_LINES = 40;
    private static final Pattern PROGRESS = Pattern.compile(Exchange.PROGRESS + "([0-9.E-]+) (.+)");
    private static final Pattern ERROR =
            Pattern.compile("(?:Error: |(?:Exception in thread \"main\"|Caused by:) [\\w.$]+: )(.+)");

    private final Process process;
    private final Thread reader = new Thread(this::readOutput, "spark-driver-output");
    private final Deque<String> lines = new ArrayDeque<>();
    private volatile @Nullable Progress progress;
    private volatile @Nullable String error;

    DriverProcess(ProcessBuilder command) throws IOException {
        process = command.redirectErrorStream(true).start();
        reader.setDaemon(true);
        reader.start();
    }

    /** Passes its progress on until it ends. Throws if the run is cancelled first. */
    void await(Run run) {
        try {
            while (!process.waitFor(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
                run.checkCancelled();
                Progress latest = progress;
                if (latest != null) {
                    run.stage(latest.stage(), latest.fraction());
                }
            }
            reader.join(STOP_TIME.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        run.checkCancelled();
    }

    /** For a driver that ended without a reply. */
    String whyItEnded() {
        return "Spark's driver ended with status " + process.exitValue() + ": "
                + Objects.requireNonNullElse(error, "it named no cause. The service's log has its last lines.");
    }

    synchronized String lastLines() {
        return String.join("\n", lines);
    }

    /** Gives the driver time to end its application in good order, and then kills whatever is left of it here. */
    @Override
    public void close() throws IOException {
        List<ProcessHandle> children = process.descendants().toList();
        try {
            process.getOutputStream().close();
            process.waitFor(STOP_TIME.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            children.forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private void readOutput() {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                read(line);
            }
        } catch (IOException e) {
            read("The rest of the output is lost: " + e.getMessage());
        }
    }

    private synchronized void read(String line) {
        Matcher reported = PROGRESS.matcher(line);
        if (reported.find()) {
            progress = new Progress(reported.group(2), Double.parseDouble(reported.group(1)));
            return;
        }
        Matcher failed = ERROR.matcher(line);
        if (failed.matches()) {
            error = failed.group(1);
        }
        lines.add(line);
        if (lines.size() > KEPT_LINES) {
            lines.remove();
        }
    }

    private record Progress(String stage, double fraction) {}
}
