package org.topola.spark.app;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;
import org.topola.problem.Code;

class FailuresTest {
    private static final String RETRIES = "Job aborted due to stage failure: Task 0 in stage 0.0 failed 4 times, most"
            + " recent failure: Lost task 0.3 in stage 0.0 (TID 3) (127.0.0.1 executor 3): ";

    @Test
    void givesTheCauseWithoutRetriesOrStackTrace() {
        assertThat(Failures.explain(new SparkException(RETRIES + "No space left on device\n\tat a.B.c(B.java:1)")))
                .hasMessage("Spark failed: No space left on device");
    }

    @Test
    void blamesTheFileForAMalformedRow() {
        assertThat(Failures.explain(
                        new SparkException("[MALFORMED_CSV_RECORD] Malformed CSV record: b,c,d SQLSTATE: KD000")))
                .hasMessage("Malformed CSV record: b,c,d")
                .matches(problem -> problem.code() == Code.UNREADABLE_FILE);
    }

    @Test
    void knowsAnExecutorThatRanOutOfMemory() {
        String lost =
                "ExecutorLostFailure (executor 3 exited caused by one of the running tasks) Reason: Command exited with code 52";
        assertThat(Failures.explain(new SparkException(RETRIES + lost)))
                .hasMessageContaining("spark.executor.memory")
                .matches(problem -> problem.code() == Code.OVER_MEMORY_BUDGET);
    }
}
