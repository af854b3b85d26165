package org.topola.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.test.util.ReflectionTestUtils;
import org.topola.job.Computation.Success;
import org.topola.job.Job.Ending;
import org.topola.job.Job.Progress;
import org.topola.matrix.Allowance;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.platform.Database;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.problem.Code;
import org.topola.security.Owner;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Processes;
import org.topola.testing.Receiver;
import org.topola.testing.RingNetwork;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

/** What the service needs of every database. Workers stand still unless a test starts them. */
abstract class DatabaseContract {
    private static final int CAPACITY = 5;
    private static final String PATH = "0,1,0\n1,0,1\n0,1,0\n";

    private static Receiver receiver;

    private Api api;
    private JobTable table;
    private Dispatcher dispatcher;
    private String network;

    @BeforeAll
    static void startReceiver() throws IOException {
        receiver = new Receiver();
    }

    @AfterAll
    static void stopReceiver() {
        receiver.close();
    }

    static String[] settings(List<String> database) {
        return Stream.of(
                        database,
                        receiver.settings(),
                        List.of(
                                "topola.limits.stored-bytes=1GB",
                                "topola.queue-capacity=" + CAPACITY,
                                "topola.heartbeat=1s",
                                "topola.workers=1"))
                .flatMap(List::stream)
                .toArray(String[]::new);
    }

    abstract Service service();

    @BeforeEach
    void stopWorkers() {
        api = service().api();
        table = service().bean(JobTable.class);
        dispatcher = service().bean(Dispatcher.class);
        dispatcher.stop();
        network = api.upload(PATH);
    }

    @AfterEach
    void deleteAliasesAndJobs() {
        api.get("/v1/aliases")
                .json()
                .findValuesAsString("name")
                .forEach(name -> api.delete("/v1/aliases/" + name).expect(204));
        ids(api.get("/v1/jobs").json())
                .forEach(job -> api.delete("/v1/jobs/" + job).expect(204));
    }

    @Test
    void aJobRunsAndLeavesTheQueueEmpty() {
        String job = submit();
        dispatcher.start();
        JsonNode done = api.await(job);
        assertThat(done.required("status").asString()).isEqualTo("succeeded");
        assertThat(api.values(done.required("result").asString())).hasDimensions(3, 3);
        Processes.eventually().until(() -> count("scheduled_tasks") == 0 && count("pins") == 0);
    }

    @Test
    void ownersTakeTurnsAndEachKeepsTheirOwnOrder() {
        List<String> backlog = List.of(submit(), submit(), submit());
        backlog.forEach(job -> giveTo("ann", job));
        List<String> late = List.of(submit(), submit());
        backlog.forEach(job -> giveTo("local", job));

        dispatcher.start();

        assertThat(Stream.concat(backlog.stream(), late.stream())
                        .map(job -> find(api.await(job).required("id").asString()))
                        .sorted(Comparator.comparing(Job::startedAt))
                        .map(Job::id))
                .containsExactly(backlog.get(0), backlog.get(1), late.get(0), backlog.get(2), late.get(1));
    }

    @Test
    void anOwnerAtTheLimitOfRunningJobsGivesWayOnlyWhileAnotherWaits() {
        List<String> own = List.of(submit(), submit(), submit());
        String anns = submit();
        giveTo("ann", anns);
        sql(
                "update scheduled_tasks set picked = true, picked_by = 'another worker' where task_instance = ?",
                own.get(0));
        JobQueue queue = service().bean(JobQueue.class);

        assertThat(queue.giveWay(own.get(1), 2)).isFalse();
        assertThat(queue.giveWay(anns, 1)).isFalse();
        assertThat(queue.giveWay(own.get(1), 1)).isTrue();
        giveTo("local", anns);
        assertThat(queue.giveWay(own.get(1), 1)).isFalse();
        queue.releaseAll();
    }

    @Test
    void aStatementThatTheDatabaseWillNeverTakeFailsTheJobAtOnce() {
        api.post("/v1/networks?name=nr+of+clash", PATH).expect(201);
        String input = api.post("/v1/networks?name=clash", PATH).id();
        sql("create unique index no_clash on networks (name) where name = 'nr of clash'");
        dispatcher.start();

        JsonNode job = api.await(api.submit(input, "nr", Map.of()).id());

        sql("drop index no_clash");
        assertThat(job.at("/error/code").asString()).isEqualTo("internal-error");
        assertThat(job.required("attempts").asInt()).isOne();
    }

    @Test
    void pagesComeNewestFirstAndFilter() {
        List<String> jobs = List.of(submit(), submit(), submit());
        api.post("/v1/jobs/" + jobs.get(1) + "/cancel", "").expect(200);
        JsonNode first = api.get("/v1/jobs?limit=2").json();
        assertThat(ids(first)).containsExactly(jobs.get(2), jobs.get(1));
        assertThat(ids(api.get(first.required("next").asString()).json())).containsExactly(jobs.get(0));
        assertThat(ids(api.get("/v1/jobs?status=cancelled").json())).containsExactly(jobs.get(1));
    }

    @Test
    void listsAreSearchedByNameInAnyCaseAndWithoutWildcards() {
        String named = api.post("/v1/networks?name=" + encode("Ärzte [a*b]? 100%_\\^ 🧬"), PATH)
                .id();
        String job = api.submit(named, "nr", Map.of()).id();
        submit();
        for (String q : List.of("äRZ", "[A*B]?", "%_\\^", "🧬", "\0ärzte")) {
            assertThat(ids(api.get("/v1/networks?q=" + encode(q)).json())).as(q).containsExactly(named);
            assertThat(ids(api.get("/v1/jobs?q=" + encode(q)).json())).as(q).containsExactly(job);
        }
        for (String q : List.of("Ä*e", "Ä%e", "Är.te", "Är?te", "Är_te", "[r]", "(")) {
            assertThat(ids(api.get("/v1/networks?q=" + encode(q)).json())).as(q).isEmpty();
        }
        api.get("/v1/networks?q=" + "a".repeat(256)).expectProblem(400, "invalid-parameter", "'q'");
    }

    @Test
    void jobsFilterByNetworkAndByTheMethodOfAnyStep() {
        String other = api.upload(PATH);
        List<Map<String, String>> steps = List.of(Map.of("method", "rwr"), Map.of("method", "nr"));
        String chain = api.postJson("/v1/jobs", Map.of("network", other, "steps", steps))
                .id();
        String single = submit();
        api.submit(network, "trwr", Map.of()).expect(202);

        assertThat(ids(api.get("/v1/jobs?method=NR").json())).containsExactly(single, chain);
        assertThat(ids(api.get("/v1/jobs?method=rwr").json())).containsExactly(chain);
        assertThat(ids(api.get("/v1/jobs?network=" + other).json())).containsExactly(chain);
        assertThat(ids(api.get("/v1/jobs?method=nr&network=" + network).json())).containsExactly(single);
        api.get("/v1/jobs?method=nrr").expectProblem(400, "unknown-method");
        api.get("/v1/jobs?network=%00").expectProblem(400, "invalid-parameter", "'network'");
    }

    @Test
    void capacityIsExactUnderARace() {
        List<Answer> answers = race(() -> api.submit(network, "nr", Map.of()));
        assertThat(answers).extracting(Answer::status).containsOnly(202, 429);
        assertThat(answers).filteredOn(answer -> answer.status() == 202).hasSize(CAPACITY);
        assertThat(count("scheduled_tasks")).isEqualTo(CAPACITY);
    }

    @Test
    void twinsWithOneIdempotencyKeyMakeOneJob() {
        Api keyed = api.with("Idempotency-Key", "twins");
        assertThat(race(() -> keyed.submit(network, "nr", Map.of()).expect(202).id()).stream()
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aFailedTransactionLeavesNothingInTheQueue() {
        assertThatThrownBy(() -> service().bean(Database.class).serially(() -> {
                    service().bean(JobQueue.class).add("never", Owner.LOCAL);
                    throw Code.QUEUE_FULL.because("refused");
                }))
                .hasMessage("refused");
        assertThat(count("scheduled_tasks")).isZero();
    }

    @Test
    void onlyTheLatestAttemptMayWriteAndOnlyUntilTheEnd() {
        Job first = start(find(submit()));
        Job second = start(first);
        assertThat(second.losses()).isEqualTo(1);
        assertThat(table.saveProgress(first, new Progress("late", 0.5))).isFalse();
        assertThat(table.stop(first, Status.FAILED, Ending.NONE)).isFalse();
        assertThat(table.requeue(first, "late")).isFalse();

        api.post("/v1/jobs/" + second.id() + "/cancel", "").expect(200);
        assertThat(table.requeue(second, "late")).isFalse();
        assertThat(table.start(second, "ejml")).isFalse();
        assertThat(find(second.id()).status()).isEqualTo(Status.CANCELLED);
    }

    @Test
    void aSilentWorkersJobIsOfferedAgain() {
        String job = start(find(submit())).id();
        service()
                .bean(Database.class)
                .sql("update scheduled_tasks set picked = true, picked_by = 'gone', last_heartbeat = execution_time")
                .update();
        dispatcher.start();
        assertThat(api.await(job).required("attempts").asInt()).isEqualTo(2);
    }

    @Test
    void anUnfinishedJobPinsItsNetwork() {
        String job = submit();
        api.delete("/v1/networks/" + network).expectProblem(409, "network-in-use");
        api.post("/v1/jobs/" + job + "/cancel", "").expect(200);
        api.delete("/v1/networks/" + network).expect(204);
        api.get("/v1/jobs/" + job).expect(200);
    }

    @Test
    void onlyFinishedJobsExpire() {
        String waiting = submit();
        api.post("/v1/jobs/" + submit() + "/cancel", "").expect(200);
        assertThat(table.deleteFinishedBefore(Instant.now().plusSeconds(60))).isEqualTo(1);
        assertThat(ids(api.get("/v1/jobs").json())).containsExactly(waiting);
    }

    @Test
    void aliasesComeInPagesByName() {
        List.of("b", "a.2", "B", "a-1").forEach(name -> api.alias(name, network).expect(200));
        JsonNode first = api.get("/v1/aliases?limit=3").json();
        assertThat(first.findValuesAsString("name")).containsExactly("B", "a-1", "a.2");
        assertThat(api.get(first.required("next").asString()).json().findValuesAsString("name"))
                .containsExactly("b");
        api.get("/v1/aliases?after=%00").expect(400);
        api.submit("@\0", "nr", Map.of()).expect(404);
    }

    @Test
    void aJobNeverMovesAnAliasFromTheResultOfALaterOne() {
        String slow = submit("alias", "nightly");
        String quick = submit("alias", "nightly");
        sql("update scheduled_tasks set priority = -100 where task_instance = ?", slow);
        dispatcher.start();

        assertThat(api.await(slow).required("warnings").toString()).contains("'nightly' stays", quick);
        assertThat(api.get("/v1/networks/@nightly").id()).isEqualTo(find(quick).result());

        JsonNode next = api.await(submit("alias", "nightly"));
        assertThat(api.get("/v1/networks/@nightly").id())
                .isEqualTo(next.required("result").asString());
    }

    @Test
    void longStepsAndReportsAreReadOnlyWhenTheyAreSent() {
        List<String> seeds =
                IntStream.range(0, 1000).mapToObj(node -> "n" + node).toList();
        String ring = RingNetwork.upload(api, 2000, 0);
        JsonNode queued = api.submit(ring, "diffuse", Map.of("seeds", seeds, "limit", 500))
                .expect(202)
                .json();
        String job = queued.required("id").asString();
        dispatcher.start();
        JsonNode done = api.await(job);

        assertThat(queued.at("/steps/0/parameters/seeds")).hasSize(seeds.size());
        assertThat(find(job).shortTexts()).isNull();
        assertThat(find(job).storedBytes())
                .isEqualTo(done.required("steps").toString().length()
                        + api.get("/v1/jobs/" + job + "/report").bytes().length);
        assertThat(api.get("/v1/jobs").json().required("items")).containsExactly(done);
        assertThat(api.get("/v1/jobs/" + job + "/report?format=csv").text())
                .hasLineCount(1 + done.at("/report/ranking").size());
    }

    @Test
    void aSummaryIsCountedOnceAndGoesWithItsNetwork() {
        String viewed = api.upload(PATH);
        api.get("/v1/networks/" + viewed + "/nodes").expect(200);
        Networks networks = service().bean(Networks.class);
        Network network = networks.get(Owner.LOCAL, viewed);
        networks.admitSummary(network, network.key("view1-degrees"), 1);
        assertThat(count("summaries where network_id = '" + viewed + "'")).isOne();

        api.delete("/v1/networks/" + viewed).expect(204);
        assertThat(count("summaries where network_id = '" + viewed + "'")).isZero();
    }

    @Test
    void aJobThatOutgrowsItsEstimateWaitsForTheMemory() {
        MemoryBudget budget = service().bean(MemoryBudget.class);
        String job = submit();
        sql("update jobs set estimated_bytes = 0 where id = ?", job);
        try (Reservation unused = budget.reserve(budget.total(), 0, () -> false)) {
            dispatcher.start();
            assertThat(api.with("Prefer", "wait=1")
                            .get("/v1/jobs/" + job)
                            .json()
                            .required("finishedAt")
                            .isNull())
                    .isTrue();
            assertThat(budget.reserved()).isEqualTo(budget.total());
        }
        assertThat(api.await(job).required("status").asString()).isEqualTo("succeeded");
    }

    @Test
    void aCancelledJobLeavesItsAliasAlone() {
        api.alias("nightly", network).expect(200);
        Job attempt = start(find(submit("alias", "nightly")));
        api.post("/v1/jobs/" + attempt.id() + "/cancel", "").expect(200);
        Success success = service().bean(Computation.class).run(new Attempt(attempt), Allowance.UNLIMITED);

        assertThatThrownBy(() -> service().bean(Jobs.class).succeed(attempt, success, Ending.NONE))
                .isInstanceOf(CancellationException.class);
        assertThat(api.get("/v1/networks/@nightly").id()).isEqualTo(network);
    }

    @Test
    void anAliasKeepsItsNetworkFromDeletionAndWithItsInputFromExpiring() throws ClassNotFoundException {
        dispatcher.start();
        String job = submit("alias", "kept");
        String result = api.await(job).required("result").asString();
        String other = api.upload(PATH);
        Object sweeper = service().bean(Class.forName("org.topola.network.NetworkSweeper"));
        sql("update networks set created_at = 0");

        ReflectionTestUtils.invokeMethod(sweeper, "sweep");

        api.get("/v1/networks/" + other).expect(404);
        api.get("/v1/networks/@kept/edges?new=true").expect(200);
        assertThat(api.get("/v1/networks").json().findValues("expiresAt"))
                .hasSize(2)
                .allMatch(JsonNode::isNull);
        api.delete("/v1/networks/" + result).expectProblem(409, "network-in-use", "'kept'");
        api.delete("/v1/jobs/" + job).expectProblem(409, "network-in-use", "'kept'");

        api.delete("/v1/aliases/kept").expect(204);
        ReflectionTestUtils.invokeMethod(sweeper, "sweep");
        assertThat(ids(api.get("/v1/networks").json())).isEmpty();
    }

    @Test
    void everyWayOfEndingIsCalledBack() throws Exception {
        String succeeded = submit("callback", receiver.url("/succeeded"));
        String lost = submit("callback", receiver.url("/lost"));
        String cancelled = submit("callback", receiver.url("/cancelled"));
        sql("update jobs set losses = 3 where id = ?", lost);
        api.post("/v1/jobs/" + cancelled + "/cancel", "").expect(200);
        api.delete("/v1/jobs/" + submit("callback", receiver.url("/deleted"))).expect(204);
        dispatcher.start();

        assertThat(calledBack("/succeeded")).isEqualTo(api.await(succeeded));
        assertThat(calledBack("/lost").at("/error/code").asString()).isEqualTo("worker-lost");
        assertThat(calledBack("/cancelled")).isEqualTo(api.await(cancelled));
        assertThat(calledBack("/deleted").required("status").asString()).isEqualTo("cancelled");
        Processes.eventually().until(() -> count("callbacks") == 0);
        assertThat(receiver.calls("/succeeded")).hasSize(1);
    }

    @Test
    void anyTextIsKeptOrCleanedButNeverAnOutage() {
        String id = api.post("/v1/networks?name=%F0%9F%A7%AC%20O'Brien%00%3B--", PATH)
                .expect(201)
                .id();
        assertThat(api.get("/v1/networks/" + id).json().required("name").asString())
                .startsWith("🧬 O'Brien");
        api.submit("\0", "nr", Map.of()).expect(404);
        api.get("/v1/jobs?after=%00").expect(400);
    }

    private String submit() {
        return api.submit(network, "nr", Map.of()).expect(202).id();
    }

    private String submit(String option, String value) {
        return api.postJson("/v1/jobs", Map.of("network", network, option, value))
                .expect(202)
                .id();
    }

    private static JsonNode calledBack(String path) throws GeneralSecurityException {
        return receiver.await(path, 1).get(0).job();
    }

    private void giveTo(String owner, String job) {
        sql("update jobs set owner = ? where id = ?", owner, job);
    }

    private void sql(String statement, Object... values) {
        service().bean(Database.class).sql(statement).params(values).update();
    }

    private Job find(String job) {
        return table.find(job).orElseThrow();
    }

    private Job start(Job job) {
        assertThat(table.start(job, "ejml")).isTrue();
        return find(job.id());
    }

    private int count(String rows) {
        return service()
                .bean(Database.class)
                .sql("select count(*) from " + rows)
                .query(Integer.class)
                .single();
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    private static List<String> ids(JsonNode page) {
        List<String> ids = new ArrayList<>();
        page.required("items").forEach(item -> ids.add(item.required("id").asString()));
        return ids;
    }

    private static <T> List<T> race(Supplier<T> call) {
        ExecutorService clients = Executors.newCachedThreadPool();
        try {
            List<CompletableFuture<T>> calls = Stream.generate(() -> CompletableFuture.supplyAsync(call, clients))
                    .limit(4 * CAPACITY)
                    .toList();
            return calls.stream().map(CompletableFuture::join).toList();
        } finally {
            clients.shutdown();
        }
    }
}
