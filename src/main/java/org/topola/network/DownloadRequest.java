package org.topola.network;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.topola.format.OutputFormat;
import org.topola.problem.Code;
import org.topola.web.Query;

/** The format and window that a client asks for in a download. */
public record DownloadRequest(HttpServletRequest http, Query query, OutputFormat format) {
    public static DownloadRequest of(HttpServletRequest http) {
        Query query = Query.of(http, "format", "rows", "columns");
        return new DownloadRequest(
                http, query, query.choice("format", OutputFormat.class).orElseGet(() -> negotiate(http)));
    }

    boolean acceptsGzip() {
        return Collections.list(http.getHeaders(HttpHeaders.ACCEPT_ENCODING)).stream()
                .flatMap(header -> Stream.of(header.split(",")))
                .anyMatch(coding -> coding.strip().matches("(?i)gzip(?!\\s*;\\s*q=0(\\.0*)?$)(\\s*;.*)?"));
    }

    private static OutputFormat negotiate(HttpServletRequest http) {
        List<MediaType> accepted = accepted(http);
        if (accepted.isEmpty()) {
            return OutputFormat.CSV;
        }
        return accepted.stream()
                .filter(type -> type.getQualityValue() > 0)
                .sorted(Comparator.comparing(MediaType::getQualityValue)
                        .thenComparing(MediaType::isConcrete)
                        .reversed())
                .flatMap(type -> Stream.of(OutputFormat.values())
                        .filter(format -> type.includes(MediaType.valueOf(format.mediaType()))))
                .findFirst()
                .orElseThrow(() -> Code.NOT_ACCEPTABLE.because("The Accept header names none of "
                        + Stream.of(OutputFormat.values())
                                .map(OutputFormat::mediaType)
                                .collect(Collectors.joining(", "))
                        + ". Name one, or use the parameter 'format'."));
    }

    private static List<MediaType> accepted(HttpServletRequest http) {
        try {
            return MediaType.parseMediaTypes(Collections.list(http.getHeaders(HttpHeaders.ACCEPT)));
        } catch (InvalidMediaTypeException e) {
            throw Code.NOT_ACCEPTABLE.because("The Accept header cannot be read. Use the parameter 'format'.", e);
        }
    }
}
