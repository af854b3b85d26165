package org.topola.job;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.topola.platform.Database;

/** Retries the last write of an attempt during a database outage, so that its work is not lost. */
final class OutageRetry {
    private static final Duration TIMEOUT = Duration.ofMinutes(5);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private OutageRetry() {}

    static void run(Attempt attempt, Runnable change) {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (true) {
            try {
                change.run();
                return;
            } catch (RuntimeException e) {
                if (!Database.caused(e) || attempt.stopped() || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                pause();
            }
        }
    }

    static void pause() {
        LockSupport.parkNanos(PAUSE.toNanos());
    }
}
