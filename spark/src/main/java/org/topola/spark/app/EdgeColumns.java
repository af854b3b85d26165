package org.topola.spark.app;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Finds the columns of a table that hold its edges. */
final class EdgeColumns {
    private static final Predicate<String> SOURCE = names("source|from|src");
    private static final Predicate<String> TARGET = names("target|to|dst");
    private static final Predicate<String> WEIGHT = names(".*weight.*|.*score|value|count|rating|strength");

    /** Spark's name for the third column of a file without a header. */
    private static final String UNNAMED_THIRD = "_c2";

    private EdgeColumns() {}

    /** Returns the columns source, target and weight as text, and each edge's position in the table. */
    static Dataset<Row> select(Dataset<Row> table, TableOptions options, Consumer<String> warn) {
        List<String> names = List.of(table.columns());
        if (names.size() < 2) {
            throw Code.UNREADABLE_FILE.because(
                    "A table of edges needs two columns, and this one has " + names.size() + ". Check 'delimiter'.");
        }
        int source = find("source", options.source(), names)
                .orElse(first(names, SOURCE).orElse(0));
        int target = find("target", options.target(), names)
                .orElse(first(names, TARGET).orElse(source == 0 ? 1 : 0));
        if (source == target) {
            throw Code.INVALID_PARAMETER.because("'source' and 'target' are both " + Wording.quote(names.get(source))
                    + ". Set them to different columns.");
        }
        OptionalInt weight = weight(options.weight(), names, source, target, warn);
        // Users' column names may hold dots and quotes, which Spark would parse.
        return table.toDF(IntStream.range(0, names.size())
                        .mapToObj(place -> "c" + place)
                        .toArray(String[]::new))
                .select(
                        text(source).as("source"),
                        text(target).as("target"),
                        (weight.isPresent() ? text(weight.getAsInt()) : lit("1")).as("weight"),
                        monotonically_increasing_id().as("position"));
    }

    /** Whether a cell of the first line is a usual name for a column, or one that an option gives. */
    static boolean isColumnName(String cell, TableOptions options) {
        return SOURCE.or(TARGET).or(WEIGHT).test(cell)
                || Stream.of(options.source(), options.target(), options.weight())
                        .anyMatch(cell::equalsIgnoreCase);
    }

    private static OptionalInt weight(
            @Nullable String option, List<String> names, int source, int target, Consumer<String> warn) {
        if (option != null) {
            return option.equalsIgnoreCase("none") ? OptionalInt.empty() : find("weight", option, names);
        }
        OptionalInt place = IntStream.range(0, names.size())
                .filter(other -> other != source && other != target)
                .filter(other -> WEIGHT.test(names.get(other))
                        || (names.size() == 3 && names.get(other).equals(UNNAMED_THIRD)))
                .findFirst();
        if (place.isEmpty() && names.size() > 2) {
            warn.accept("Every edge counts 1. Set 'weight' to use a column.");
        }
        return place;
    }

    /** Empty if the option was not given. */
    private static OptionalInt find(String option, @Nullable String wanted, List<String> names) {
        if (wanted == null) {
            return OptionalInt.empty();
        }
        OptionalInt named = first(names, wanted::equalsIgnoreCase);
        if (named.isPresent()) {
            return named;
        }
        if (wanted.matches("[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= names.size()) {
            return OptionalInt.of(Integer.parseInt(wanted) - 1);
        }
        throw Code.INVALID_PARAMETER.because("'" + option + "' is " + Wording.quote(wanted)
                + ", which the edges do not have. " + Wording.choices(wanted, names));
    }

    private static OptionalInt first(List<String> names, Predicate<String> wanted) {
        return IntStream.range(0, names.size())
                .filter(place -> wanted.test(names.get(place)))
                .findFirst();
    }

    private static Column text(int place) {
        return col("c" + place).cast("string");
    }

    private static Predicate<String> names(String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate();
    }
}
