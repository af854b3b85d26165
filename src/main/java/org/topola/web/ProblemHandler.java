package org.topola.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;
import org.topola.platform.Database;
import org.topola.platform.MemoryBudget;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/** Turns whatever a controller throws into a problem. */
@RestControllerAdvice
final class ProblemHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);

    @ExceptionHandler
    void handle(Exception failure, HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (response.isCommitted()) {
            if (DisconnectedClientHelper.isClientDisconnectedException(failure)
                    && !(failure instanceof ProblemException)) {
                return;
            }
            // The server then cuts the connection, so that half a download cannot pass for a whole one.
            throw failure;
        }
        ProblemException problem = explain(failure, request);
        if (problem.code().status() == 500) {
            LOG.error("{} {} failed", request.getMethod(), request.getRequestURI(), failure);
        } else if (problem.code().status() == 503) {
            LOG.warn("{} ({})", problem.detail(), String.valueOf(problem.getCause()));
        }
        if (failure instanceof ErrorResponse spring) {
            spring.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        }
        Problems.write(problem, request, response);
    }

    private static ProblemException explain(Exception failure, HttpServletRequest request) {
        if (failure instanceof ProblemException problem) {
            return problem;
        }
        if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof OutOfMemoryError error) {
            LOG.warn("The heap ran out in {} {}", request.getMethod(), request.getRequestURI(), error);
            return MemoryBudget.heapExhausted(error);
        }
        if (Database.caused(failure)) {
            return Code.DATABASE_UNAVAILABLE.because(
                    "The database is unavailable, or its disk is full. Try again later.", failure);
        }
        if (failure instanceof ErrorResponse spring && spring.getStatusCode().is4xxClientError()) {
            Code code = codeOf(spring.getStatusCode().value());
            return code.because(
                    code == Code.NOT_FOUND
                            ? "There is no route " + Wording.quote(request.getRequestURI()) + ". See /openapi.yaml."
                            : String.valueOf(spring.getBody().getDetail()));
        }
        return Code.INTERNAL_ERROR.because("The service failed, through no fault of the request. Its log says why.");
    }

    /** The problem code for an HTTP status that Spring or Tomcat chose. */
    static Code codeOf(int status) {
        return switch (status) {
            case 401 -> Code.UNAUTHORIZED;
            case 403 -> Code.FORBIDDEN;
            case 404 -> Code.NOT_FOUND;
            case 405 -> Code.METHOD_NOT_ALLOWED;
            case 406 -> Code.NOT_ACCEPTABLE;
            case 413 -> Code.INPUT_TOO_LARGE;
            case 415 -> Code.UNSUPPORTED_MEDIA_TYPE;
            case 500 -> Code.INTERNAL_ERROR;
            default -> Code.INVALID_REQUEST;
        };
    }
}
