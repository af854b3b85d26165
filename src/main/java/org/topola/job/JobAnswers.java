package org.topola.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.function.LongFunction;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.topola.network.spool.Spool;
import org.topola.network.spool.SpoolSpace;
import org.topola.network.spool.Spools;
import org.topola.platform.Json;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.web.Paging.Page;

/** Sends jobs as JSON. Their steps and reports may be large, so they go through a spool, one job at a time. */
@Component
record JobAnswers(Jobs jobs, JobTable table, MemoryBudget budget, SpoolSpace space) {
    /** The driver's bytes, the string, and the JSON in pieces and whole. */
    private static final int HEAP_PER_BYTE = 6;

    void send(Job job, HttpServletResponse response) throws IOException {
        sendJob(job, budget::reserveHeap, response);
    }

    /** Waits for memory as long as it takes, because a refusal would say that the job was not accepted. */
    void sendAccepted(Job job, HttpServletResponse response) throws IOException {
        sendJob(job, heapBytes -> budget.reserve(0, heapBytes, () -> false), response);
    }

    void send(Page<Job> page, HttpServletResponse response) throws IOException {
        send(response, out -> {
            out.write("{\"items\":[".getBytes(UTF_8));
            String separator = "";
            for (Job job : page.items()) {
                try (Reservation _heap = budget.reserveHeap(heapBytes(job))) {
                    Optional<byte[]> json = json(job);
                    if (json.isPresent()) {
                        out.write(separator.getBytes(UTF_8));
                        out.write(json.get());
                        separator = ",";
                    }
                }
            }
            out.write(("],\"next\":" + Json.write(page.next()) + "}").getBytes(UTF_8));
        });
    }

    void sendReport(Job job, HttpServletResponse response) throws IOException {
        send(response, out -> {
            try (Reservation _heap = budget.reserveHeap(heapBytes(job))) {
                out.write(jobs.texts(job).report().getBytes(UTF_8));
            }
        });
    }

    private void sendJob(Job job, LongFunction<Reservation> reserveHeap, HttpServletResponse response)
            throws IOException {
        send(response, out -> {
            try (Reservation _heap = reserveHeap.apply(heapBytes(job))) {
                out.write(Json.bytes(jobs.toJson(job, jobs.texts(job))));
            }
        });
    }

    private void send(HttpServletResponse response, Spools.Content content) throws IOException {
        try (Spools spools = space.open()) {
            Spool answer = spools.of(content);
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            answer.copyTo(response.getOutputStream());
        }
    }

    /** Empty if the job has been deleted meanwhile. */
    private Optional<byte[]> json(Job job) {
        return table.texts(job).map(texts -> Json.bytes(jobs.toJson(job, texts)));
    }

    /** Short texts are in memory already. The longest take all that there is, so that every job can be read. */
    private long heapBytes(Job job) {
        return job.shortTexts() != null ? 0 : Math.min(budget.heapTotal(), HEAP_PER_BYTE * job.storedBytes());
    }
}
