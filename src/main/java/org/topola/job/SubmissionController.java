package org.topola.job;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Function;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.topola.job.Estimator.Estimate;
import org.topola.method.Catalogue;
import org.topola.network.Networks;
import org.topola.network.Upload;
import org.topola.network.UploadReceiver;
import org.topola.network.spool.ClientText;
import org.topola.network.spool.SpoolSpace;
import org.topola.network.spool.Spools;
import org.topola.platform.Database;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.security.Owner;
import org.topola.web.JsonBody;

/** The routes that submit a job or estimate its cost. */
@RestController
@RequestMapping("/v1/jobs")
record SubmissionController(
        Admission admission,
        Estimator estimator,
        Jobs jobs,
        LongPolls longPolls,
        Networks networks,
        NetworkReferences references,
        UploadReceiver receiver,
        JobAnswers answers,
        MemoryBudget budget,
        SpoolSpace space,
        Catalogue catalogue) {

    @PostMapping
    void submit(Owner owner, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Job saved = UploadReceiver.isForm(request)
                ? submitForm(owner, request)
                : withJson(request, job -> submitById(owner, job, request));
        Job job = longPolls.await(saved, () -> refreshOrKeep(saved), request, response);
        response.setStatus(HttpServletResponse.SC_ACCEPTED);
        response.setHeader(HttpHeaders.LOCATION, request.getContextPath() + "/v1/jobs/" + job.id());
        answers.sendAccepted(job, response);
    }

    @PostMapping("/estimate")
    Estimate estimate(Owner owner, HttpServletRequest request) throws IOException {
        return withJson(
                request,
                job -> estimator.estimate(
                        networks.get(owner, job.requireNetwork()),
                        references.resolve(owner, job.pipeline()),
                        job.options()));
    }

    /** Receives the body, and parses and uses it once the heap has room for that. */
    private <T> T withJson(HttpServletRequest request, Function<JobRequest, T> use) throws IOException {
        try (Spools spools = space.open()) {
            ClientText received = new ClientText(
                    spools,
                    () -> JsonBody.tooLarge(
                            ClientText.MAX_BYTES, "Upload networks to /v1/networks, and name them by id."));
            ClientText.Part body = received.receive(request.getInputStream());
            try (Reservation _heap = received.reserve(budget)) {
                return use.apply(JobRequest.ofJson(JsonBody.text(body.bytes()), request, catalogue));
            }
        }
    }

    private Job submitForm(Owner owner, HttpServletRequest request) throws IOException {
        try (Upload upload = receiver.receive(request)) {
            JobRequest job = JobRequest.ofForm(upload, catalogue);
            if (!upload.hasFile()) {
                return submitById(owner, job, request);
            }
            Idempotency idempotency = Idempotency.of(request, job, upload);
            return admission.submit(owner, upload, new Submission(job.pipeline(), job.options(), idempotency));
        }
    }

    private Job submitById(Owner owner, JobRequest job, HttpServletRequest request) {
        Idempotency idempotency = Idempotency.of(request, job, job.requireNetwork());
        return admission.submit(
                owner, job.requireNetwork(), new Submission(job.pipeline(), job.options(), idempotency));
    }

    /** Reads the job again. If the database fails, the saved job is returned, because it was still accepted. */
    private Job refreshOrKeep(Job saved) {
        try {
            return jobs.get(saved.owner(), saved.id());
        } catch (RuntimeException e) {
            if (Database.caused(e)) {
                return saved;
            }
            throw e;
        }
    }
}
