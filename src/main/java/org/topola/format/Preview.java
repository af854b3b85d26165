package org.topola.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.TableHead;

/**
 * The first rows of a file of columns, as they were split. It lets a person choose the options {@code source},
 * {@code target} and {@code weight}.
 *
 * @param columns the name of each column, or an empty string where there is no header
 * @param rows the first rows under the header, each as long as {@code columns}
 * @param source the column that the sources were taken from, counted from 1, or null if none was
 * @param target likewise for the targets
 * @param weight likewise for the weights
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Preview(
        List<String> columns,
        List<List<String>> rows,
        @Nullable Integer source,
        @Nullable Integer target,
        @Nullable Integer weight) {
    static @Nullable Preview of(@Nullable TableHead head) {
        return head == null
                ? null
                : new Preview(head.columns(), head.rows(), head.source(), head.target(), head.weight());
    }
}
