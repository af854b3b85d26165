package org.topola.platform;

/** Whether a process serves the API, runs jobs, or does both. */
public enum Role {
    ALL,
    API,
    WORKER;

    public boolean servesApi() {
        return this != WORKER;
    }

    public boolean runsJobs() {
        return this != API;
    }
}
