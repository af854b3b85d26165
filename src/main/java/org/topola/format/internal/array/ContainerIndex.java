package org.topola.format.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.topola.format.internal.read.LimitChecks;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Lists the arrays or sheets in a file and chooses the network among them. Only the chosen one is loaded. */
public final class ContainerIndex {
    public static final List<String> USUAL_NAMES = List.of("A", "net", "Matrix", "adj", "network");

    private static final List<String> NODE_NAMES = List.of("node_names", "nodeNames", "names", "labels", "nodes");

    private final ReadContext context;
    private final List<ContainerItem> items = new ArrayList<>();
    private final Map<String, NameList> nameLists = new HashMap<>();

    public interface Loader<T> {
        T load() throws IOException;
    }

    public ContainerIndex(ReadContext context) {
        this.context = context;
    }

    /** Adds a real array of any shape. If it is chosen, it takes its labels from the file's lists of names. */
    public void addArray(String name, long[] shape, Loader<Matrix> loader) {
        addNetwork(name, shape, () -> label(loader.load()));
    }

    public void addNetwork(String name, long[] shape, Loader<LabelledMatrix> loader) {
        if (shape.length == 2) {
            add(name, shape, shape[0] > 1 && shape[1] > 1 ? Likelihood.MATRIX : Likelihood.MINOR, loader);
        } else {
            addUnsupported(name, shape, shape.length + "-D, and a network is 2-D. Reshape it, or save one slice");
        }
    }

    public void addComplex(String name, long[] shape) {
        addUnsupported(name, shape, "complex. Save its real part or its magnitude");
    }

    /** Adds an array that is refused if chosen. The text {@code what} completes the sentence "The array is …". */
    void addUnsupported(String name, long[] shape, String what) {
        boolean large = LongStream.of(shape).filter(size -> size > 1).count() > 1;
        add(name, shape, large ? Likelihood.UNSUPPORTED_MATRIX : Likelihood.OTHER, () -> {
            throw Code.UNSUPPORTED_DATA.because("The array " + describe(name, shape) + " is " + what + ".");
        });
    }

    public void addNames(String name, long count, Loader<List<String>> loader) {
        LimitChecks.checkPartCount(nameLists.size());
        nameLists.put(name, new NameList(count, loader));
    }

    public void add(String name, long[] shape, Likelihood likelihood, Loader<LabelledMatrix> loader) {
        LimitChecks.checkPartCount(items.size());
        items.add(new ContainerItem(context.keepLabel(name), describe(name, shape), likelihood, loader));
    }

    /** Loads the item that the user names, or the only matrix, or the first with one of the usual names. */
    public LabelledMatrix load(List<String> usualNames) throws IOException {
        String wanted = context.consumeVariable();
        return (wanted == null ? choose(usualNames) : find(wanted)).loader.load();
    }

    /** Loads the item of a format that holds just one. */
    LabelledMatrix loadOnly() throws IOException {
        return items.get(0).loader.load();
    }

    private ContainerItem find(String wanted) {
        String path = wanted.replaceFirst("^/", "");
        List<Predicate<ContainerItem>> tests = List.of(
                item -> item.name.equals(path),
                item -> item.name.replace('/', '.').equalsIgnoreCase(path.replace('/', '.')),
                item -> item.baseName().equals(path));
        for (Predicate<ContainerItem> test : tests) {
            List<ContainerItem> found = items.stream().filter(test).toList();
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        throw Code.INVALID_PARAMETER.because(
                "'variable' is " + Wording.quote(wanted) + ", which is no numeric matrix in the file. It holds: "
                        + (items.isEmpty() ? "none" : describe(items)) + ".");
    }

    private ContainerItem choose(List<String> usualNames) {
        List<ContainerItem> large = itemsWith(Likelihood.MATRIX, Likelihood.UNSUPPORTED_MATRIX);
        List<ContainerItem> candidates = large.isEmpty() ? itemsWith(Likelihood.MINOR) : large;
        if (candidates.isEmpty() && items.isEmpty()) {
            throw Code.UNREADABLE_FILE.because("The file holds no numeric matrix. Save the network as a plain array.");
        }
        if (candidates.size() <= 1) {
            return (candidates.isEmpty() ? items : candidates).get(0);
        }
        List<ContainerItem> supported = itemsWith(Likelihood.MATRIX);
        ContainerItem chosen = usualNames.stream()
                .flatMap(name -> byName(candidates, name).stream())
                .findFirst()
                .orElse(supported.size() == 1 ? supported.get(0) : null);
        if (chosen == null) {
            List<String> names = candidates.stream()
                    .limit(ParseErrors.MAX_LISTED)
                    .map(ContainerItem::name)
                    .toList();
            throw ParseErrors.ambiguous(
                            "The file holds several matrices: " + describe(candidates)
                                    + ". Set 'variable' to one of them.",
                            ParseErrors.variables((supported.isEmpty() ? candidates : supported)
                                    .stream().map(ContainerItem::name).toList()))
                    .with("variables", names);
        }
        context.warn("Of " + describe(candidates) + ", " + Wording.quote(chosen.name)
                + " was read. Set 'variable' to read another.");
        return chosen;
    }

    private static Optional<ContainerItem> byName(List<ContainerItem> candidates, String name) {
        List<ContainerItem> alike = candidates.stream()
                .filter(item -> item.baseName().equalsIgnoreCase(name))
                .toList();
        return candidates.stream()
                .filter(item -> item.name.equals(name))
                .findFirst()
                .or(() -> alike.size() == 1 && name.length() + alike.get(0).name.length() > 2
                        ? Optional.of(alike.get(0))
                        : Optional.empty());
    }

    private List<ContainerItem> itemsWith(Likelihood... likelihoods) {
        return items.stream()
                .filter(item -> List.of(likelihoods).contains(item.likelihood))
                .toList();
    }

    private LabelledMatrix label(Matrix matrix) throws IOException {
        Labels rows = labels("rowLabels", matrix.rows());
        Labels columns = labels("columnLabels", matrix.columns());
        if (matrix.rows() == matrix.columns() && !rows.named() && !columns.named()) {
            for (String name : NODE_NAMES) {
                Labels nodes = labels(name, matrix.rows());
                if (nodes.named() && new HashSet<>(nodes.names()).size() == nodes.size()) {
                    context.warn("The nodes were named from " + Wording.quote(name) + ".");
                    return new LabelledMatrix(matrix, nodes, nodes);
                }
            }
        }
        List<String> unused = nameLists.entrySet().stream()
                .filter(list -> (!rows.named() && list.getValue().count == matrix.rows())
                        || (!columns.named() && list.getValue().count == matrix.columns()))
                .map(Map.Entry::getKey)
                .filter(name -> !name.matches("(row|column)Labels"))
                .sorted()
                .toList();
        if (!unused.isEmpty()) {
            context.warn("Text that is as long as an axis was not used as labels: " + ParseErrors.listQuoted(unused)
                    + ". Name it rowLabels or columnLabels to keep it.");
        }
        return new LabelledMatrix(matrix, rows, columns);
    }

    /** The labels in the list of that name, or plain indices if the list is absent or has the wrong length. */
    private Labels labels(String name, int size) throws IOException {
        NameList list = nameLists.get(name);
        List<String> names = list != null && list.count == size ? list.loader.load() : List.of();
        return names.size() == size ? Labels.of(names) : Labels.indexed(size);
    }

    private static String describe(List<ContainerItem> items) {
        return ParseErrors.list(items.stream().map(ContainerItem::description).toList());
    }

    private static String describe(String name, long[] shape) {
        String sizes = LongStream.of(shape).mapToObj(Long::toString).collect(Collectors.joining(" × "));
        return (name.isEmpty() ? "" : Wording.quote(name) + " ") + "(" + (sizes.isEmpty() ? "scalar" : sizes) + ")";
    }

    /** How likely an item is to be the network. */
    public enum Likelihood {
        MATRIX,
        UNSUPPORTED_MATRIX,
        /** A scalar, a vector or a sheet of text: read only if there is no matrix. */
        MINOR,
        OTHER
    }

    private record ContainerItem(
            String name, String description, Likelihood likelihood, Loader<LabelledMatrix> loader) {
        String baseName() {
            return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('.')) + 1);
        }
    }

    private record NameList(long count, Loader<List<String>> loader) {}
}
