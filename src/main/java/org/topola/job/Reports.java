package org.topola.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.topola.network.spool.Spool;
import org.topola.network.spool.SpoolSpace;
import org.topola.network.spool.Spools;
import org.topola.platform.Json;
import org.topola.platform.MemoryBudget;
import org.topola.problem.Code;
import tools.jackson.databind.JsonNode;

/** Sends the table of a job's report. */
@Component
record Reports(Jobs jobs, MemoryBudget budget, SpoolSpace space) {
    /** What the parsed report and its CSV take for each character of JSON. Short labels come closest to it. */
    private static final long BYTES_PER_CHARACTER = 16;

    void sendTable(Job job, HttpServletResponse response) throws IOException {
        try (Spools spools = space.open()) {
            Spool csv = budget.spend(arena -> {
                arena.heap(BYTES_PER_CHARACTER * job.storedBytes());
                return spools.of(out -> out.write(table(job).toCsv().getBytes(UTF_8)));
            });
            String file = String.join("+", job.methods()) + ".csv";
            response.setContentType("text/csv;charset=UTF-8");
            response.setHeader(
                    HttpHeaders.CONTENT_DISPOSITION,
                    ContentDisposition.attachment().filename(file).build().toString());
            csv.copyTo(response.getOutputStream());
        }
    }

    private ReportTable table(Job job) {
        JsonNode report = Json.read(jobs.texts(job).report(), JsonNode.class);
        if (report.isEmpty()) {
            throw Code.NO_RESULT
                    .because("The job's last step gives no report, so there is no table. Its matrix is at 'result'.")
                    .with("jobStatus", job.status().id());
        }
        return ReportTable.of(report);
    }

    enum Format {
        JSON,
        CSV
    }
}
