package org.topola.format.internal.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.array.ArrayLayouts;
import org.topola.format.internal.array.ContainerIndex;
import org.topola.format.internal.array.NumberStream;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.LimitChecks;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;

/**
 * Reads HDF5 files: MATLAB v7.3, Cooler, plain arrays, and those of each {@link Hdf5Convention}. A matrix is a dataset,
 * or a group that holds the parts of a sparse one. Links are not followed, because they may lead to other files.
 */
public final class Hdf5Reader {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";

    private final ReadContext context;
    private final ContainerIndex container;
    private final boolean matlab;
    private final @Nullable Hdf5Convention convention;
    private final Set<Long> visited = new HashSet<>();
    private String format;

    private Hdf5Reader(Hdf5Node root, boolean matlab, ReadContext context) {
        this.context = context;
        this.container = new ContainerIndex(context);
        this.matlab = matlab;
        this.convention = matlab ? null : conventionOf(root);
        this.format = matlab ? "mat" : convention != null ? convention.format() : "hdf5";
        visit(root, 0);
    }

    private static @Nullable Hdf5Convention conventionOf(Hdf5Node root) {
        if (AnnData.isAnnData(root)) {
            return new AnnData(root);
        }
        if (Loom.isLoom(root)) {
            return new Loom(root);
        }
        if (HicExplorerMap.isHicExplorer(root)) {
            return new HicExplorerMap(root);
        }
        return CellRanger.isCellRanger(root) ? new CellRanger(root) : null;
    }

    public static boolean recognises(InputFile input) {
        return IntStream.of(0, 512, 1024, 2048, 4096).anyMatch(offset -> input.has(offset, SIGNATURE));
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        try (ReadLimitedChannel channel = new ReadLimitedChannel(input.path());
                HdfFile file = new HdfFile(channel, input.path().toUri())) {
            Hdf5Node root = new Hdf5Node(file, "", input);
            Hdf5Reader reader = new Hdf5Reader(root, input.has(0, "MATLAB"), context);
            List<String> usualNames =
                    reader.convention == null ? ContainerIndex.USUAL_NAMES : reader.convention.usualPaths();
            return ParseResult.matrix(reader.container.load(usualNames), reader.format);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            // jHDF trusts the sizes and addresses in a file, so damage shows as any of these.
            throw ParseErrors.damaged("HDF5", e);
        }
    }

    private void visit(Hdf5Node node, int depth) {
        context.limits.checkNesting(depth);
        if (node.isDataset()) {
            addDataset(node);
        } else if (CoolerMap.isCooler(node)) {
            format = "cool";
            long bins = node.get("bins/start").shape()[0];
            container.add(
                    node.path(),
                    new long[] {bins, bins},
                    ContainerIndex.Likelihood.MATRIX,
                    () -> new CoolerMap(node, context).read());
        } else if (convention instanceof Loom loom && Loom.isGraph(node)) {
            add(node, new long[] {loom.nodesOf(node), loom.nodesOf(node)}, () -> loom.read(node));
        } else if (!node.attribute("MATLAB_sparse").isEmpty()) {
            addMatlabSparse(node);
        } else if (node.has("indptr") && node.has("indices") && node.has("data")) {
            addCompressed(node);
        } else if (visited.add(node.node().getAddress())) {
            LimitChecks.checkPartCount(visited.size());
            // MATLAB stores the contents of cells and objects under #refs# and #subsystem#.
            node.children().stream()
                    .filter(child -> !child.path().startsWith("#"))
                    .forEach(child -> visit(child, depth + 1));
        }
    }

    private void addDataset(Hdf5Node node) {
        long[] stored = node.shape();
        long[] shape = matlab
                ? IntStream.range(0, stored.length)
                        .mapToLong(axis -> stored[stored.length - 1 - axis])
                        .toArray()
                : stored;
        String matlabClass = node.text("MATLAB_class");
        if (matlabClass.equals("cell")) {
            container.addNames(node.path(), node.dataset().getSize(), () -> cellStrings(node));
        } else if (isText(node.dataset().getDataType())) {
            container.addNames(node.path(), node.dataset().getSize(), node::strings);
        } else if (isComplex(node)) {
            container.addComplex(node.path(), shape);
        } else if (shape.length > 1
                && Hdf5Array.numberType(node.dataset()) != null
                && matlabClass.matches("|double|single|logical|u?int\\d+")
                && node.attribute("MATLAB_empty").isEmpty()) {
            add(node, shape, () -> node.array().dense(matlab));
        }
    }

    private void addMatlabSparse(Hdf5Node node) {
        long[] shape = {
            Long.parseLong(node.text("MATLAB_sparse")), node.get("jc").dataset().getSize() - 1
        };
        if (node.has("data")) {
            addSparse(node, shape, true, "jc", "ir");
        } else {
            add(node, shape, () -> allZero(shape));
        }
    }

    private Matrix allZero(long[] shape) {
        int rows = context.limits.checkDimension(shape[0]);
        return SparseMatrix.allocate(context.arena, rows, context.limits.checkDimension(shape[1]), 0);
    }

    private void addCompressed(Hdf5Node node) {
        List<String> sizes = Stream.of("shape", "h5sparse_shape")
                .map(node::attribute)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseGet(() -> node.get("shape").strings());
        // 10x Genomics writes CSC and HiCExplorer CSR, and neither says so.
        String encoding = node.text("encoding-type", "h5sparse_format", "format");
        if (encoding.isEmpty() && convention == null) {
            context.warn(
                    "A sparse matrix that does not name its format is read as CSC. Set transpose=true if it is CSR.");
        }
        long[] shape = sizes.stream()
                .mapToLong(size -> (long) Double.parseDouble(size))
                .toArray();
        boolean byRows = encoding.startsWith("csr") || convention instanceof HicExplorerMap;
        addSparse(node, shape, !byRows, "indptr", "indices");
    }

    private void addSparse(Hdf5Node node, long[] shape, boolean byColumns, String starts, String indices) {
        if (isComplex(node.get("data"))) {
            container.addComplex(node.path(), shape);
            return;
        }
        Function<String, NumberStream> part = name -> node.get(name).array().values(0);
        add(
                node,
                shape,
                () -> ArrayLayouts.compressed(
                        shape, byColumns, part.apply(starts), part.apply(indices), part.apply("data"), context));
    }

    private void add(Hdf5Node node, long[] shape, ContainerIndex.Loader<Matrix> loader) {
        Hdf5Convention names = convention;
        if (names == null) {
            container.addArray(node.path(), shape, loader);
        } else {
            container.addNetwork(node.path(), shape, () -> names.label(node.path(), loader.load()));
        }
    }

    private static boolean isText(DataType type) {
        return type instanceof StringData || (type instanceof VariableLength list && list.isVariableLengthString());
    }

    private static boolean isComplex(Hdf5Node node) {
        return node.dataset().getDataType() instanceof CompoundDataType compound
                && compound.getMembers().stream()
                        .anyMatch(member -> member.getName().matches("imag|i"))
                && compound.getMembers().size() == 2;
    }

    /** The strings in a MATLAB cell array, or an empty list if it holds anything else. */
    private List<String> cellStrings(Hdf5Node cells) throws IOException {
        List<String> addresses = cells.strings();
        Map<String, Hdf5Node> targets = new HashMap<>();
        Hdf5Node root = new Hdf5Node(cells.node().getHdfFile(), "", cells.input());
        root.get("#refs#")
                .children()
                .forEach(target -> targets.put(Long.toString(target.node().getAddress()), target));
        List<String> strings = new ArrayList<>();
        for (String address : addresses) {
            Hdf5Node target = targets.get(address);
            if (target == null
                    || !target.text("MATLAB_class").equals("char")
                    || target.dataset().getSize() > context.limits.labelLength()) {
                return List.of();
            }
            NumberStream units = target.array().values(0);
            StringBuilder text = new StringBuilder();
            for (long unit = target.attribute("MATLAB_empty").isEmpty() ? units.length() : 0; unit > 0; unit--) {
                text.append((char) units.next());
            }
            strings.add(context.keepLabel(text.toString()));
        }
        return strings;
    }
}
