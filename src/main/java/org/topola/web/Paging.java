package org.topola.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriComponentsBuilder;
import org.topola.platform.Ids;

/**
 * The page that a client asks for.
 *
 * @param after the last key of the previous page or, for the first page, one that comes before all others
 */
public record Paging(int limit, String after) {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;
    private static final String BEFORE_THE_FIRST = "ffffffff-ffff-ffff-ffff-ffffffffffff";

    /** For a list that is sorted newest first. */
    public static Paging of(Query query) {
        String after = query.text("after").orElse(BEFORE_THE_FIRST);
        if (!Ids.wellFormed(after)) {
            throw query.invalid("after", "the id of the last item of the page before");
        }
        return new Paging(limit(query), after);
    }

    /** For a list that is sorted by name. */
    public static Paging byName(Query query, Predicate<String> isName) {
        if (!query.text("after").stream().allMatch(isName)) {
            throw query.invalid("after", "the name of the last item of the page before");
        }
        return new Paging(limit(query), query.text("after").orElse(""));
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

    private static int limit(Query query) {
        return query.integer("limit", 1, MAX_LIMIT).orElse(DEFAULT_LIMIT);
    }

    /** Some items, and the path of the next page if there is one. */
    public record Page<T>(List<T> items, @Nullable String next) {}
}
