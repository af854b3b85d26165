package org.topola.job;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.topola.job.Estimator.Estimate;
import org.topola.job.Job.Ending;
import org.topola.job.Job.Progress;
import org.topola.job.Job.Texts;
import org.topola.network.Network;
import org.topola.platform.Conditions;
import org.topola.platform.Database;
import org.topola.platform.Ids;
import org.topola.platform.Json;
import org.topola.security.Owner;
import org.topola.web.Paging;

/**
 * The SQL of the jobs table. An update applies only if the job is unfinished and still in the attempt that the caller
 * knows, and returns whether it applied.
 */
@Component
record JobTable(Database database) {
    private static final String UNFINISHED = "status in ('queued', 'running')";
    /** The columns of a job. Its steps and report come along only if they are short. */
    private static final String COLUMNS = """
            id, owner, network_id, status, methods, keep, engine, alias, callback, stage, fraction, attempts, losses,
            estimated_bytes, estimated_heap_bytes, memory_limit, time_limit_ms, result_id, stored_bytes, ending,
            fingerprint, created_at, started_at, finished_at,
            case when stored_bytes <= 4096 then steps end as steps,
            case when stored_bytes <= 4096 then report end as report""";

    private static final String SAME_ATTEMPT = "id = :id and attempts = :attempts and " + UNFINISHED;

    void insert(
            String id,
            Network input,
            Submission submission,
            String steps,
            Estimate estimate,
            List<String> warnings,
            Optional<Duration> timeLimit) {
        JobOptions options = submission.options();
        Idempotency idempotency = submission.idempotency();
        database.sql("""
                        insert into jobs (id, owner, network_id, status, steps, stage, fraction, attempts, losses,
                            estimated_bytes, estimated_heap_bytes, memory_limit, report, ending, idempotency_key,
                            fingerprint, created_at, methods, keep, engine, alias, callback, time_limit_ms, stored_bytes)
                        values (?, ?, ?, 'queued', ?, ?, 0, 0, 0, ?, ?, ?, '{}', ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .param(id)
                .param(input.owner().name())
                .param(input.id())
                .param(steps)
                .param(Progress.QUEUED.stage())
                .param(estimate.peakBytes())
                .param(estimate.heapBytes())
                .param(estimate.budgetBytes())
                .param(Json.write(Ending.NONE.withWarnings(warnings)))
                .param(idempotency == null ? null : idempotency.key())
                .param(idempotency == null ? null : idempotency.fingerprint())
                .param(System.currentTimeMillis())
                .param(submission.pipeline().steps().stream()
                        .map(step -> step.method().name())
                        .collect(Collectors.joining(" ")))
                .params(options.keep(), options.engine().id())
                .param(options.alias())
                .param(options.callback())
                .param(timeLimit.map(Duration::toMillis).orElse(null))
                .param(new Texts(steps, "{}").bytes())
                .update();
    }

    Optional<Job> find(String id) {
        if (!Ids.wellFormed(id)) {
            return Optional.empty();
        }
        return database.sql("select " + COLUMNS + " from jobs where id = ?")
                .param(id)
                .query(JobTable::read)
                .optional();
    }

    Optional<Job> findByKey(Owner owner, String idempotencyKey) {
        return database.sql("select " + COLUMNS + " from jobs where owner = ? and idempotency_key = ?")
                .params(owner.name(), idempotencyKey)
                .query(JobTable::read)
                .optional();
    }

    /** The job's texts, unless they are long and it has been deleted since. */
    Optional<Texts> texts(Job job) {
        return Optional.ofNullable(job.shortTexts())
                .or(() -> database.sql("select steps, case when ? then report else '{}' end from jobs where id = ?")
                        .params(job.status() == Status.SUCCEEDED, job.id())
                        .query((row, number) -> new Texts(row.getString(1), row.getString(2)))
                        .optional());
    }

    List<Job> page(Owner owner, JobFilter filter, Paging paging) {
        return new Conditions(database)
                .and("owner = ?", owner.name())
                .and("id < ?", paging.after())
                .andIfPresent("status = ?", filter.status().map(Status::id))
                .andIfPresent("network_id = ?", filter.network())
                .andIfPresent("' ' || methods || ' ' like ?", filter.method().map(method -> "% " + method + " %"))
                .andContaining(
                        "exists (select 1 from networks where id in (network_id, result_id) and name %s)",
                        filter.name())
                .select(COLUMNS, "jobs", "id desc", paging.rowsToFetch())
                .query(JobTable::read)
                .list();
    }

    int queued() {
        return count("status = 'queued'");
    }

    int queued(Owner owner) {
        return count("status = 'queued' and owner = ?", owner.name());
    }

    /** Starts the next attempt. A job that is found running has lost its worker. */
    boolean start(Job job, String backend) {
        String assignments = """
                losses = losses + case when status = 'running' then 1 else 0 end, status = 'running',
                attempts = attempts + 1, stage = :stage, fraction = 0, ending = :ending, started_at = :now""";
        String ending = Json.write(job.ending().withBackend(backend));
        return update(job, assignments, Map.of("stage", Progress.LOADING.stage(), "ending", ending));
    }

    boolean saveProgress(Job job, Progress progress) {
        String assignments = "stage = :stage, fraction = :fraction";
        return update(job, assignments, Map.of("stage", progress.stage(), "fraction", progress.fraction()));
    }

    boolean isCurrent(Job job) {
        return count("id = ? and attempts = ? and " + UNFINISHED, job.id(), job.attempts()) == 1;
    }

    boolean requeue(Job job, String stage) {
        return update(job, "status = 'queued', stage = :stage, fraction = 0", Map.of("stage", stage));
    }

    boolean succeed(Job job, @Nullable Network result, Texts texts, Ending ending) {
        String assignments = """
                status = 'succeeded', stage = :stage, fraction = 1, steps = :steps, result_id = :result,
                report = :report, stored_bytes = :bytes, ending = :ending, finished_at = :now""";
        Map<String, @Nullable Object> values = new HashMap<>();
        values.put("stage", Progress.DONE.stage());
        values.put("steps", texts.steps());
        values.put("result", result == null ? null : result.id());
        values.put("report", texts.report());
        values.put("bytes", texts.bytes());
        values.put("ending", Json.write(ending));
        return update(job, assignments, values);
    }

    /** Fails or cancels the job. */
    boolean stop(Job job, Status status, Ending ending) {
        String assignments = "status = :status, stage = :status, ending = :ending, finished_at = :now";
        return update(job, assignments, Map.of("status", status.id(), "ending", Json.write(ending)));
    }

    void delete(String id) {
        database.sql("delete from jobs where id = ?").param(id).update();
    }

    int deleteFinishedBefore(Instant cutoff) {
        return database.sql("delete from jobs where finished_at < ?")
                .param(cutoff.toEpochMilli())
                .update();
    }

    private int count(String condition, Object... values) {
        return database.sql("select count(*) from jobs where " + condition)
                .params(values)
                .query(Integer.class)
                .single();
    }

    private boolean update(Job job, String assignments, Map<String, ?> values) {
        int rows = database.sql("update jobs set " + assignments + " where " + SAME_ATTEMPT)
                .params(values)
                .param("id", job.id())
                .param("attempts", job.attempts())
                .param("now", System.currentTimeMillis())
                .update();
        return rows == 1;
    }

    private static Job read(ResultSet row, int number) throws SQLException {
        return new Job(
                row.getString("id"),
                new Owner(row.getString("owner")),
                row.getString("network_id"),
                Status.of(row.getString("status")),
                List.of(row.getString("methods").split(" ", -1)),
                new JobOptions(
                        row.getBoolean("keep"),
                        Engine.of(row.getString("engine")),
                        row.getString("alias"),
                        row.getString("callback")),
                new Progress(row.getString("stage"), row.getDouble("fraction")),
                row.getInt("attempts"),
                row.getInt("losses"),
                row.getLong("estimated_bytes"),
                row.getLong("estimated_heap_bytes"),
                row.getLong("memory_limit"),
                row.getObject("time_limit_ms") == null ? null : Duration.ofMillis(row.getLong("time_limit_ms")),
                row.getString("result_id"),
                row.getLong("stored_bytes"),
                row.getString("steps") == null ? null : new Texts(row.getString("steps"), row.getString("report")),
                Json.read(row.getString("ending"), Ending.class),
                row.getString("fingerprint"),
                Instant.ofEpochMilli(row.getLong("created_at")),
                instant(row, "started_at"),
                instant(row, "finished_at"));
    }

    private static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }
}
