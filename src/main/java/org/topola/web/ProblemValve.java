package org.topola.web;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.Objects;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.topola.problem.Code;

/** Answers with a problem, not Tomcat's HTML page, when a request fails before it reaches a controller. */
final class ProblemValve extends ErrorReportValve {
    @Override
    protected void report(Request request, Response response, @Nullable Throwable failure) {
        if (response.getStatus() < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        Code code = ProblemHandler.codeOf(response.getStatus());
        String detail = code == Code.INVALID_REQUEST
                ? "The request is not valid HTTP. Percent-encode special characters in the URL, and keep headers short."
                : "The server could not take the request.";
        if (code == Code.INVALID_REQUEST && failure instanceof IOException) {
            // Tomcat takes the answer over from a controller that fails to read the body.
            detail = Problems.unreadableBody(failure).detail();
        }
        try {
            response.setStatus(code.status());
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            Writer writer = response.getReporter();
            if (writer != null) {
                String path = Objects.requireNonNullElse(request.getRequestURI(), "/");
                writer.write(Problems.body(code, detail, path, Map.of()));
                response.finishResponse();
            }
        } catch (IOException | IllegalStateException e) {
            getContainer().getLogger().debug("The client left before its answer", e);
        }
    }
}
