package org.topola.job;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.topola.job.Estimator.Estimate;
import org.topola.method.Catalogue;
import org.topola.network.Networks;
import org.topola.network.Upload;
import org.topola.network.UploadReceiver;
import org.topola.platform.Database;
import org.topola.security.Owner;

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
        Catalogue catalogue) {

    @PostMapping
    ResponseEntity<JobJson> submit(Owner owner, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Job saved = UploadReceiver.isForm(request)
                ? submitForm(owner, request)
                : submitById(owner, JobRequest.ofJson(request, catalogue), request);
        Job job = longPolls.await(saved, () -> refreshOrKeep(saved), request, response);
        return ResponseEntity.accepted()
                .location(URI.create(request.getContextPath() + "/v1/jobs/" + job.id()))
                .body(jobs.toJson(job));
    }

    @PostMapping("/estimate")
    Estimate estimate(Owner owner, HttpServletRequest request) {
        JobRequest job = JobRequest.ofJson(request, catalogue);
        return estimator.estimate(
                networks.get(owner, job.requireNetwork()), references.resolve(owner, job.pipeline()), job.options());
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
