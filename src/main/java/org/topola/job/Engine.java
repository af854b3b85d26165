package org.topola.job;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.stream.Stream;
import org.topola.method.JsonValues;

/** Where a job's steps are computed. */
enum Engine {
    LOCAL,
    SPARK;

    static Engine of(String id) {
        return Stream.of(values())
                .filter(engine -> engine.id().equalsIgnoreCase(id))
                .findAny()
                .orElseThrow(() -> JsonValues.invalid("engine", "local or spark", id));
    }

    @JsonValue
    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
