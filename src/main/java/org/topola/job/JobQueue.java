package org.topola.job;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import java.time.Instant;
import java.util.Optional;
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

    /**
     * Finds the job that goes before a picked one whose owner holds too many other workers: the oldest waiting job of an
     * owner who does not.
     */
    private static final String OVERTAKER = """
            with at_limit as (
                select owner from jobs join scheduled_tasks on task_instance = id
                where picked and id <> :job group by owner having count(*) >= :limit)
            select id from jobs join scheduled_tasks on task_instance = id
            where (select owner from jobs where id = :job) in (select owner from at_limit)
                and owner not in (select owner from at_limit) and stage = 'queued' and not picked
            order by id limit 1""";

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

    /**
     * Whether a picked job must go back to the queue, because its owner has reached the limit of running jobs and
     * another's job waits. That one is then put ahead of it.
     */
    boolean giveWay(String job, int limit) {
        Optional<String> overtaker = database.sql(OVERTAKER)
                .param("job", job)
                .param("limit", limit)
                .query(String.class)
                .optional();
        overtaker.ifPresent(other -> database.sql(
                        "update scheduled_tasks set priority = (select max(priority) + 1 from scheduled_tasks) where task_instance = ?")
                .param(other)
                .update());
        return overtaker.isPresent();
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
