package org.topola.job;

import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.topola.method.Catalogue;
import org.topola.method.JsonValues;
import org.topola.method.Pipeline;
import org.topola.method.link.LinkMethods;
import org.topola.network.Upload;
import org.topola.problem.Code;
import org.topola.problem.Wording;
import org.topola.web.JsonBody;
import org.topola.web.Query;

/** The body of a submission, JSON or form. The network is absent when the form brings a file instead. */
record JobRequest(@Nullable String network, Pipeline pipeline, JobOptions options) {

    private static final String HOW_TO_SEND_A_FILE =
            "To run a file in one call, post it to /v1/jobs as a form's 'file',"
                    + " with curl as -F file=@network.csv.";
    private static final Set<String> FORM_FIELDS = Set.of("network", "method", "parameters", "steps");

    JobRequest {
        if (options.alias() != null && options.stepsToResult(pipeline).isEmpty()) {
            throw Code.INVALID_PARAMETER.because("'alias' needs a result to move to, and this job gives only a report."
                    + " With 'keep: true', the matrix of the step before the report is the result.");
        }
    }

    static JobRequest ofJson(String body, HttpServletRequest request, Catalogue catalogue) {
        if (!body.startsWith("{")) {
            throw Code.INVALID_REQUEST.because("The body must be a JSON object such as {\"network\": \"…\","
                    + " \"method\": \"nr\"}. " + HOW_TO_SEND_A_FILE);
        }
        Query.of(request).only(Set.of());
        return of(JsonValues.object("body", JsonBody.parse("The body", body)), catalogue);
    }

    /** Any field that is neither the job's nor a read option is a parameter. Lists and maps come as JSON. */
    static JobRequest ofForm(Upload upload, Catalogue catalogue) {
        Map<String, @Nullable Object> fields = new HashMap<>();
        Map<String, @Nullable Object> parameters = new LinkedHashMap<>();
        upload.fields().values().forEach((name, text) -> {
            if (!text.isEmpty() && !(upload.hasFile() && Upload.FIELDS.contains(name))) {
                boolean json = text.startsWith("[") || text.startsWith("{");
                Object value = json ? JsonBody.parse("The field " + Wording.quote(name), text) : text;
                (FORM_FIELDS.contains(name) || JobOptions.FIELDS.contains(name) ? fields : parameters).put(name, value);
            }
        });
        if (!parameters.isEmpty()) {
            if (fields.get("parameters") != null) {
                addOnce(JsonValues.object("parameters", fields.get("parameters")), parameters);
            }
            fields.put("parameters", parameters);
        }
        JobRequest job = of(fields, catalogue);
        if (upload.hasFile() && job.network() != null) {
            throw Code.INVALID_PARAMETER.because("Give either 'file' or 'network', not both.");
        }
        return job;
    }

    String requireNetwork() {
        if (network == null) {
            throw Code.INVALID_PARAMETER.because(
                    "'network' is missing. Give the id of an uploaded network. " + HOW_TO_SEND_A_FILE);
        }
        return network;
    }

    private static JobRequest of(Map<String, ?> json, Catalogue catalogue) {
        Map<String, ?> rest = new LinkedHashMap<>(json);
        Object network = rest.remove("network");
        // Scores are ignored, so that a candidate from a 'link-evaluation' report can be submitted unchanged.
        rest.keySet().removeAll(LinkMethods.MEASUREMENTS);
        rest.keySet().removeAll(JobOptions.FIELDS);
        // Generated clients send an empty list or object for a member that was not set.
        for (String member : List.of("steps", "parameters")) {
            if (List.of().equals(rest.get(member)) || Map.of().equals(rest.get(member))) {
                rest.remove(member);
            }
        }
        return new JobRequest(
                network == null ? null : JsonValues.text("network", network),
                Pipeline.parse(rest, catalogue),
                JobOptions.parse(json));
    }

    private static void addOnce(Map<String, ?> listed, Map<String, @Nullable Object> parameters) {
        listed.forEach((name, value) -> {
            if (parameters.put(name, value) != null) {
                throw Code.INVALID_PARAMETER.because(
                        Wording.quote(name) + " is given both as a field and inside 'parameters'. Give it once.");
            }
        });
    }
}
