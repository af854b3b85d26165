package org.topola.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.topola.platform.Json;
import org.topola.platform.MemoryBudget;
import org.topola.problem.Code;
import tools.jackson.databind.JsonNode;

/** Sends the report of a job that has succeeded. */
@Component
record Reports(MemoryBudget budget) {
    /** What the parsed report and its CSV take for each character of JSON. Short labels come closest to it. */
    private static final long BYTES_PER_CHARACTER = 16;

    void send(Job job, Format format, HttpServletResponse response) throws IOException {
        if (format == Format.JSON) {
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.getOutputStream().write(job.report().getBytes(UTF_8));
            return;
        }
        byte[] csv = budget.spend(arena -> {
            arena.heap(BYTES_PER_CHARACTER * job.report().length());
            return table(job).toCsv().getBytes(UTF_8);
        });
        String file = String.join("+", job.methods()) + ".csv";
        response.setContentType("text/csv;charset=UTF-8");
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(file).build().toString());
        response.getOutputStream().write(csv);
    }

    private static ReportTable table(Job job) {
        JsonNode report = Json.read(job.report(), JsonNode.class);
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
