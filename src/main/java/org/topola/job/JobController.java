package org.topola.job;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.topola.method.Catalogue;
import org.topola.network.Alias;
import org.topola.network.DownloadRequest;
import org.topola.network.Downloads;
import org.topola.network.NetworkNames;
import org.topola.network.Networks;
import org.topola.platform.Ids;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.security.Owner;
import org.topola.web.Paging;
import org.topola.web.Query;

/** The routes that list, read, cancel and delete jobs. */
@RestController
@RequestMapping("/v1/jobs")
record JobController(
        Jobs jobs,
        JobTable table,
        LongPolls longPolls,
        Networks networks,
        Downloads downloads,
        Reports reports,
        JobAnswers answers,
        Catalogue catalogue) {

    @GetMapping
    void list(Owner owner, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Query query = Query.of(request, "status", "network", "method", "q", "limit", "after");
        Paging paging = Paging.of(query);
        JobFilter filter = new JobFilter(
                query.choice("status", Status.class),
                query.text("network").map(network -> networkId(owner, network, query)),
                query.text("method").map(method -> catalogue.method(method).name()),
                query.text("q").map(NetworkNames::searchText));
        answers.send(paging.page(table.page(owner, filter, paging), Job::id, request), response);
    }

    @GetMapping("/{id}")
    void get(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (Query.of(request).values().containsKey("wait")) {
            throw Code.UNKNOWN_PARAMETER.because("'wait' is no parameter. Send the header 'Prefer: wait=60'.");
        }
        Query.of(request).only(List.of());
        answers.send(await(owner, id, request, response), response);
    }

    @GetMapping("/{id}/result")
    void result(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        DownloadRequest download = DownloadRequest.of(request);
        Job job = await(owner, id, request, response);
        if (job.result() == null) {
            throw noResult(job);
        }
        downloads.send(networks.get(owner, job.result()), download, response);
    }

    @GetMapping("/{id}/report")
    void report(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Reports.Format format = Query.of(request, "format")
                .choice("format", Reports.Format.class)
                .orElse(Reports.Format.JSON);
        Job job = await(owner, id, request, response);
        if (job.status() != Status.SUCCEEDED) {
            throw noResult(job);
        }
        switch (format) {
            case JSON -> answers.sendReport(job, response);
            case CSV -> reports.sendTable(job, response);
        }
    }

    @PostMapping("/{id}/cancel")
    void cancel(Owner owner, @PathVariable String id, HttpServletResponse response) throws IOException {
        answers.send(jobs.cancel(owner, id), response);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(Owner owner, @PathVariable String id) {
        jobs.delete(owner, id);
    }

    private Job await(Owner owner, String id, HttpServletRequest request, HttpServletResponse response) {
        return longPolls.await(jobs.get(owner, id), () -> jobs.get(owner, id), request, response);
    }

    /** The network need not exist, since jobs outlive their input. */
    private String networkId(Owner owner, String network, Query query) {
        if (Alias.nameIn(network).isPresent()) {
            return networks.get(owner, network).id();
        }
        if (!Ids.wellFormed(network)) {
            throw query.invalid("network", "a network's id, or @ and an alias");
        }
        return network;
    }

    private static ProblemException noResult(Job job) {
        Job.Failure error = job.ending().error();
        String reason = switch (job.status()) {
            case QUEUED, RUNNING -> "The job is still " + job.status().id() + ". Poll it, or send 'Prefer: wait=60'.";
            case FAILED -> "The job failed. " + (error == null ? "" : error.detail());
            case CANCELLED -> "The job was cancelled.";
            case SUCCEEDED ->
                "The job succeeded, but has no matrix: its method gives only the job's 'report', or the"
                        + " result has been deleted. Submit 'keep: true' to store the matrix before a report.";
        };
        return Code.NO_RESULT.because(reason).with("jobStatus", job.status().id());
    }
}
