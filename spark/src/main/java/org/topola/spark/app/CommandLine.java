package org.topola.spark.app;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.topola.method.Catalogue;
import org.topola.method.Method;
import org.topola.method.Parameter;
import org.topola.method.Step;
import org.topola.method.internal.cluster.ClusterJob;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The arguments of {@link TopolaSpark}. Any that is not the command's own is a parameter of the method. */
record CommandLine(String input, String output, TableOptions table, Step step) {
    private static final String USAGE = """
            Usage: spark-submit [SPARK'S OPTIONS] topola-spark.jar --input PATH --output PATH --method NAME --top K [OPTIONS]

            Reads a table of edges, and writes each node's best links as Parquet files with the columns
            source, target, weight and known.

              --input PATH       A Parquet or CSV file, or a folder of them. Ids may be any text
              --output PATH      A folder that does not exist yet
              --method NAME      One of the methods below
              --source COLUMN    By name, or by number from 1. Default: source, from or src, or else the first
              --target COLUMN    Default: target, to or dst, or else the second
              --weight COLUMN    Or none. Default: a column with a name such as weight, or an unnamed third
              --directed BOOL    Default: true if any pair is listed both ways
              --bipartite BOOL   Whether sources and targets are different kinds of node. Default: false
              --header BOOL      Whether a CSV file's first line names the columns
              --delimiter NAME   comma, tab, semicolon, space, pipe, or the character itself

            Each method takes the parameters that it has in the API, and needs --top or --pairs.
            Where the API takes a network's id, give the path of another table of edges.
            """;

    static boolean asksForHelp(List<String> words) {
        return words.isEmpty() || words.contains("--help") || words.contains("-h");
    }

    static String help(Catalogue catalogue) {
        StringBuilder text = new StringBuilder(USAGE);
        for (Method method : catalogue.methods()) {
            if (ClusterJob.supports(method)) {
                text.append("\n%s: %s\n".formatted(method.name(), method.summary()));
                method.parameters().forEach(parameter -> text.append(describe(parameter)));
            }
        }
        return text.toString();
    }

    /** Takes {@code --name value} and {@code --name=value}. */
    static CommandLine parse(List<String> words, Catalogue catalogue) {
        Map<String, String> given = new LinkedHashMap<>();
        for (Deque<String> rest = new ArrayDeque<>(words); !rest.isEmpty(); ) {
            String word = rest.remove();
            String[] parts = word.split("=", 2);
            if (!word.startsWith("--")
                    || (parts.length == 1 && (rest.isEmpty() || rest.element().startsWith("--")))) {
                throw Code.INVALID_PARAMETER.because(
                        "Give each option as --name value, unlike " + Wording.quote(word) + ". See --help.");
            }
            if (given.put(parts[0].substring(2), parts.length == 2 ? parts[1] : rest.remove()) != null) {
                throw Code.INVALID_PARAMETER.because(Wording.quote(parts[0]) + " is given twice.");
            }
        }
        String input = require(given, "input");
        String output = require(given, "output");
        String method = require(given, "method");
        TableOptions table = TableOptions.take(given);
        Step step = catalogue.step(method, given);
        if (!ClusterJob.supports(step.method())) {
            throw ClusterJob.unsupported(List.of(step));
        }
        return new CommandLine(input, output, table, step);
    }

    private static String require(Map<String, String> given, String name) {
        String value = given.remove(name);
        if (value == null || value.isBlank()) {
            throw Code.INVALID_PARAMETER.because("--" + name + " is missing. See --help.");
        }
        return value;
    }

    private static String describe(Parameter<?> parameter) {
        Map<String, Object> facts = parameter.describe();
        String choices = facts.containsKey("choices") ? " Choices: " + facts.get("choices") + "." : "";
        String fallback = facts.containsKey("default") ? " Default: " + facts.get("default") : "";
        return "  --%-16s %s%s%s\n".formatted(parameter.name(), facts.get("description"), choices, fallback);
    }
}
