package org.topola.method.internal.cluster;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.topola.method.Method;
import org.topola.method.Pipeline;
import org.topola.method.Step;
import org.topola.method.internal.rows.RowMethod;
import org.topola.method.internal.rows.RowSelection;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/**
 * One step of a job, as every executor gets it.
 *
 * @param named the networks that parameters name, by id
 * @param backend the setting of the back end
 * @param memoryLimit decides the route of an exact method. The service gives its own, to get its own result
 */
public record ClusterJob(
        String method,
        Map<String, Object> parameters,
        ShippedNetwork input,
        Map<String, ShippedNetwork> named,
        String backend,
        long memoryLimit,
        ExecutorSize executors)
        implements Serializable {
    /** Whether a cluster can run the method. */
    public static boolean supports(Method method) {
        return method instanceof RowMethod;
    }

    /** The refusal of a job that has no step for a cluster. */
    public static ProblemException unsupported(List<Step> steps) {
        String methods =
                steps.stream().map(step -> Wording.quote(step.method().name())).collect(joining(" or "));
        return Code.INVALID_PARAMETER.because("The engine 'spark' cannot run " + methods + ". It runs 'predict',"
                + " 'localnr', 'baseline', 'nr', 'trwr', 'rwr', 'cnrwr' and 'distance', with 'top' or 'pairs'.");
    }

    /** The ids of the networks that the step's parameters name. */
    public static List<String> namedNetworks(Step step) {
        return new Pipeline(List.of(step)).networks();
    }

    /** Labels can take more memory than edges do, so executors get them only if a parameter goes by name. */
    public static boolean needsLabels(Step step) {
        return step.arguments().find(RowSelection.NODES).isPresent()
                || !namedNetworks(step).isEmpty();
    }

    static void requireSparse(RowSelection selection, String method) {
        if (!selection.sparse()) {
            throw Code.INVALID_PARAMETER.because("On Spark, '" + method
                    + "' needs 'top' or 'pairs'. Set 'top', such as 20, to keep each node's best links.");
        }
    }

    /** The names of the files that every executor needs. */
    public List<String> files() {
        return Stream.concat(Stream.of(input), named.values().stream())
                .map(ShippedNetwork::file)
                .toList();
    }
}
