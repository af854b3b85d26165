package org.topola.spark;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.topola.method.internal.cluster.ExecutorSize;

/** The part of an estimate that is about each Spark executor. */
public final class ExecutorMemory {
    private final long peakBytes;
    private final ExecutorSize executors;

    ExecutorMemory(long peakBytes, ExecutorSize executors) {
        this.peakBytes = peakBytes;
        this.executors = executors;
    }

    @JsonProperty
    long executorBytes() {
        return peakBytes;
    }

    @JsonProperty
    long executorBudgetBytes() {
        return executors.budgetBytes();
    }

    public boolean fits() {
        return peakBytes <= executors.budgetBytes();
    }

    /** What to do if it does not fit. */
    public String advice() {
        return ExecutorSize.advice(peakBytes);
    }

    public void requireFit() {
        executors.require(peakBytes);
    }
}
