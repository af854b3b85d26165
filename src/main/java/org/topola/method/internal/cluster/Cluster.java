package org.topola.method.internal.cluster;

import java.io.IOException;
import org.topola.method.Run;

/** The machines that a {@link ClusterMethod} runs on. */
public interface Cluster {
    ExecutorSize executors();

    /** The time that work takes there, start-up included, given its time in this process. */
    double seconds(double localSeconds);

    /** Runs the exchange's job, and returns when there is a reply. It reports progress to the run, and stops with it. */
    void execute(Exchange exchange, Run run) throws IOException;
}
