package org.topola.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tomcat.util.http.fileupload.FileUploadException;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.apache.tomcat.util.http.fileupload.MultipartStream.MalformedStreamException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.topola.platform.Json;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** Writes an error response in the format of RFC 9457, whatever the Accept header says. */
public final class Problems {
    private static final String RETRY_SECONDS = "2";
    private static final Set<String> BODY_HEADERS = Set.of(
            HttpHeaders.ETAG,
            HttpHeaders.CACHE_CONTROL,
            HttpHeaders.CONTENT_TYPE,
            HttpHeaders.CONTENT_LENGTH,
            HttpHeaders.CONTENT_ENCODING,
            HttpHeaders.CONTENT_DISPOSITION);

    private Problems() {}

    public static void write(ProblemException problem, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        resetResponse(response);
        int status = problem.code().status();
        response.setStatus(status);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if ((status == 429 || status == 503) && !response.containsHeader(HttpHeaders.RETRY_AFTER)) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
        }
        byte[] body = body(problem.code(), problem.detail(), request.getRequestURI(), problem.facts())
                .getBytes(UTF_8);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    /** Says why a request's body could not be read to its end. */
    public static ProblemException unreadableBody(Throwable failure) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
        String detail;
        if (cause instanceof SocketTimeoutException) {
            detail = "The upload stalled: no more of the body came within the server's timeout. Send it again.";
        } else if (cause instanceof MalformedStreamException
                || cause instanceof FileUploadException
                || cause instanceof InvalidFileNameException) {
            detail = "The multipart form cannot be read: " + cause.getMessage();
        } else {
            detail = "The body broke off before its end. Send it again.";
        }
        return Code.INVALID_REQUEST.because(detail, failure);
    }

    static String body(Code code, String detail, String path, Map<String, Object> facts) {
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("type", "about:blank");
        body.put("title", HttpStatus.valueOf(code.status()).getReasonPhrase());
        body.put("status", code.status());
        body.put("code", code.id());
        body.put("detail", detail);
        body.put("instance", path);
        body.putAll(facts);
        return Json.write(body);
    }

    /** Clears a response that was partly prepared, but keeps the headers that filters set, such as CORS. */
    private static void resetResponse(HttpServletResponse response) {
        Map<String, List<String>> kept = new LinkedHashMap<>();
        for (String name : response.getHeaderNames()) {
            if (BODY_HEADERS.stream().noneMatch(name::equalsIgnoreCase)) {
                kept.put(name, List.copyOf(response.getHeaders(name)));
            }
        }
        response.reset();
        kept.forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
    }
}
