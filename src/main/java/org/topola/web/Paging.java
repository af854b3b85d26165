package org.topola.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriComponentsBuilder;
import org.topola.platform.Ids;

/**
 * The page that a client asks for, of a list that is sorted newest first.
 *
 * @param after the last id of the previous page or, for the first page, an id greater than all others
 */
public record Paging(int limit, String after) {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;
    private static final String BEFORE_THE_FIRST = "ffffffff-ffff-ffff-ffff-ffffffffffff";

    public static Paging of(Query query) {
        String after = query.text("after").orElse(BEFORE_THE_FIRST);
        if (!Ids.wellFormed(after)) {
            throw query.invalid("after", "the id of the last item of the page before");
        }
        return new Paging(query.integer("limit", 1, MAX_LIMIT).orElse(DEFAULT_LIMIT), after);
    }

    /** The page size plus one. The extra row shows whether another page follows. */
    public int rowsToFetch() {
        return limit + 1;
    }

    public <T> Page<T> page(List<T> fetched, Function<T, String> id, HttpServletRequest request) {
        if (fetched.size() <= limit) {
            return new Page<>(fetched, null);
        }
        String next = UriComponentsBuilder.fromPath(request.getRequestURI())
                .query(request.getQueryString())
                .replaceQueryParam("after", id.apply(fetched.get(limit - 1)))
                .build()
                .toUriString();
        return new Page<>(fetched.subList(0, limit), next);
    }

    /** Some items, and the path of the next page if there is one. */
    public record Page<T>(List<T> items, @Nullable String next) {}
}
