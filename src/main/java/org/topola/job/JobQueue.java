package org.topola.job;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import java.time.Instant;
import org.springframework.stereotype.Component;
import org.topola.platform.Database;
import org.topola.security.Owner;

/** The durable queue: one db-scheduler execution for each unfinished job. Changes join the caller's transaction. */
@Component
final class JobQueue {
    static final TaskDescriptor<Void> TASK = TaskDescriptor.of("job");
    private static final String RELEASE = """
            update scheduled_tasks set picked = false, picked_by = null, last_heartbeat = null, version = version + 1
            where picked""";

    /**
     * Finds the priority of a new job, so that owners take turns. Each round has a lower priority than the one before.
     * The job goes one round after the running jobs, the next job to start, and its owner's last job. So neither one
     * owner's backlog nor a stream of new owners can starve the others.
     */
    private static final String NEXT_ROUND = """
            select coalesce(min(priority), 0) - 1 from (
                select max(priority) as priority from scheduled_tasks where not picked
                union all
                select min(priority) from scheduled_tasks
                where picked or task_instance in (select id from jobs where status = 'queued' and owner = ?)
            ) as rounds""";

    private final Database database;
    private final SchedulerClient client;

    JobQueue(Database database) {
        this.database = database;
        this.client = SchedulerClient.Builder.create(database.dataSource())
                .enablePriority()
                .build();
    }

    /** Queues the job. It is due in the past, so that a worker whose clock is behind also starts it at once. */
    void add(String job, Owner owner) {
        int round = database.sql(NEXT_ROUND)
                .param(owner.name())
                .query(Integer.class)
                .single();
        client.scheduleIfNotExists(
                TASK.instance(job).priority(round).scheduledTo(Instant.now().minusSeconds(60)));
    }

    /** Removes the job from the queue unless a worker has picked it. That worker then removes it. */
    void removeIfWaiting(String job) {
        database.sql("delete from scheduled_tasks where task_name = ? and task_instance = ? and not picked")
                .params(TASK.getTaskName(), job)
                .update();
    }

    /** Takes the job from the worker that picked it. */
    void release(String job) {
        database.sql(RELEASE + " and task_instance = ?").param(job).update();
    }

    /** Releases all picked jobs. Call it only at start-up on SQLite, when their worker is known to be dead. */
    void releaseAll() {
        database.sql(RELEASE).update();
    }
}
