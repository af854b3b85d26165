package org.topola.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.topola.platform.Database;
import org.topola.platform.Role;
import org.topola.security.Quotas;

/** The bounded pool of workers, fed by db-scheduler, which shares out the queue and notices dead workers. */
@Component
final class Dispatcher implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    /** How often the queue is checked for jobs that another process accepted. */
    private static final Duration POLLING = Duration.ofMillis(250);

    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Duration REQUEUE_TIMEOUT = Duration.ofSeconds(2);
    private static final int MISSED_HEARTBEATS = 4;
    private static final int FETCHED_PER_WORKER = 3;
    private static final double REFETCH_PER_WORKER = 0.5;

    private final Worker worker;
    private final ActiveAttempts attempts;
    private final JobQueue queue;
    private final Database database;
    private final JobSettings settings;
    private final Quotas quotas;
    private final Role role;
    private volatile @Nullable Scheduler scheduler;

    Dispatcher(
            Worker worker,
            ActiveAttempts attempts,
            JobQueue queue,
            Database database,
            JobSettings settings,
            Quotas quotas,
            Role role) {
        this.worker = worker;
        this.attempts = attempts;
        this.queue = queue;
        this.database = database;
        this.settings = settings;
        this.quotas = quotas;
        this.role = role;
    }

    /** Makes a free worker check the queue now. */
    void wake() {
        Scheduler running = scheduler;
        if (running != null) {
            running.triggerCheckForDueExecutions();
        }
    }

    @Override
    public boolean isAutoStartup() {
        return role.runsJobs();
    }

    @Override
    public boolean isRunning() {
        return scheduler != null;
    }

    @Override
    public void start() {
        if (database.embedded()) {
            queue.releaseAll();
        }
        Scheduler starting = Scheduler.create(database.dataSource(), task())
                .threads(settings.workerCount())
                .executorService(pool(settings.workerCount()))
                .pollUsingFetch(REFETCH_PER_WORKER, FETCHED_PER_WORKER)
                .enablePriority()
                .pollingInterval(POLLING)
                .heartbeatInterval(settings.heartbeat())
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(settings.drainTime().plus(REQUEUE_TIMEOUT).multipliedBy(2))
                .build();
        scheduler = starting;
        starting.start();
    }

    /** Takes no more jobs, gives running ones the drain time to finish, and puts the rest back in the queue. */
    @Override
    public void stop() {
        Scheduler stopping = scheduler;
        scheduler = null;
        if (stopping == null) {
            return;
        }
        LOG.info("Taking no more jobs; {} are running", attempts.all().size());
        Thread draining = new Thread(stopping::stop, "topola-drain");
        draining.setDaemon(true);
        draining.start();
        if (!endsWithin(draining, settings.drainTime())) {
            attempts.stopAll();
            if (!endsWithin(draining, REQUEUE_TIMEOUT)) {
                attempts.all().forEach(worker::abandon);
            }
        }
    }

    /**
     * A thread pool that drops its oldest waiting task. Each poll of db-scheduler replaces the tasks of the poll
     * before, and the stale ones would otherwise pile up behind long jobs.
     */
    private static ExecutorService pool(int workers) {
        return new ThreadPoolExecutor(
                workers,
                workers,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(FETCHED_PER_WORKER * workers),
                new CustomizableThreadFactory("topola-worker-"),
                new ThreadPoolExecutor.DiscardOldestPolicy());
    }

    private static boolean endsWithin(Thread thread, Duration time) {
        try {
            TimeUnit.MILLISECONDS.timedJoin(thread, time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    private Task<Void> task() {
        return Tasks.custom(JobQueue.TASK)
                .onDeadExecution(Dispatcher::retryNow)
                .onFailure(Dispatcher::retryLater)
                .execute((job, context) -> {
                    if (queue.giveWay(job.getId(), quotas.runningJobs(settings.workerCount()))) {
                        return Dispatcher::retryNow;
                    }
                    // The scheduler fetches ahead, and would go on starting those jobs while it drains.
                    if (isRunning() && worker.work(job.getId())) {
                        return new CompletionHandler.OnCompleteRemove<>();
                    }
                    return isRunning() ? Dispatcher::retryLater : Dispatcher::retryNow;
                });
    }

    /** Reschedules the job for its original time, so that it keeps its place at the head of the queue. */
    private static void retryNow(ExecutionComplete ended, ExecutionOperations<Void> operations) {
        operations.reschedule(ended, ended.getExecution().executionTime);
    }

    private static void retryLater(ExecutionComplete ended, ExecutionOperations<Void> operations) {
        operations.reschedule(ended, Instant.now().plus(RETRY));
    }
}
