package org.topola.format.internal.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Arena;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/** The state that is shared while one file is read: the options, the limits, the memory and the warnings. */
public final class ReadContext {
    private static final int MAX_WARNINGS = 30;

    /** The bytes of a string object, its array, and its slots in a list and a hash table. */
    private static final int LABEL_OVERHEAD = 96;

    public final ReadSettings options;
    public final LimitChecks limits;
    public final Arena arena;

    private final Path scratchFolder;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final HeapCharge labelMemory;
    private long unpackedBytes;
    private long missingValues;
    private long infiniteLoops;
    private @Nullable ProblemException firstInfinity;
    private boolean endsTaken;
    private boolean exactNames;
    private @Nullable TableHead tableHead;
    private boolean variableTaken;
    private boolean weightTaken;
    private boolean markedTwoMode;

    public ReadContext(ReadSettings options, LimitChecks limits, Path scratchFolder, Arena arena) {
        this.options = options;
        this.limits = limits;
        this.scratchFolder = scratchFolder;
        this.arena = arena;
        this.labelMemory = new HeapCharge(arena);
    }

    public void warn(String warning) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(warning);
        }
    }

    public List<String> warnings() {
        if (missingValues > 0) {
            warn("Missing values (empty, NA or NaN) were read as 0: " + Wording.count(missingValues) + " in all.");
        }
        if (infiniteLoops > 0) {
            warn("Infinite values on the diagonal were read as 0: " + Wording.count(infiniteLoops) + " in all.");
        }
        if (options.choosesEnds() && !endsTaken) {
            warn("'source' and 'target' had no effect: the file has no columns to choose from.");
        }
        if (options.variable() != null && !variableTaken) {
            warn("'variable' had no effect: the file holds one network.");
        }
        if (options.weight() != null && !weightTaken) {
            warn("'weight' had no effect: the file has no columns or attributes to choose from.");
        }
        return List.copyOf(warnings);
    }

    /** Returns the {@code variable} option on the first call only, so that it selects in just one container. */
    public @Nullable String consumeVariable() {
        String variable = variableTaken ? null : options.variable();
        variableTaken = true;
        return variable;
    }

    public @Nullable String consumeWeight() {
        weightTaken = true;
        return options.weight();
    }

    /** Notes that the options {@code source} and {@code target} were applied. */
    public void consumeEnds() {
        endsTaken = true;
    }

    public void show(TableHead head) {
        tableHead = head;
    }

    public @Nullable TableHead tableHead() {
        return tableHead;
    }

    /** Notes that the file has the columns of our own edge downloads, in which every name is a node as it is written. */
    public void markExactNames(boolean marked) {
        exactNames |= marked;
    }

    public boolean hasExactNames() {
        return exactNames;
    }

    /** Notes that the file itself says that its matrix is two-mode, whatever its labels are. */
    public void markTwoMode(boolean marked) {
        markedTwoMode |= marked;
    }

    public boolean markedTwoMode() {
        return markedTwoMode;
    }

    /** Counts a missing value for the final warning, and returns the 0 that replaces it. */
    public double missingValue() {
        missingValues++;
        return 0;
    }

    /** Counts an infinity on the diagonal, as Fisher's z or an inverse distance has, and returns the 0 that replaces it. */
    public double infiniteLoop(Supplier<ProblemException> refusal) {
        if (infiniteLoops++ == 0) {
            firstInfinity = refusal.get();
        }
        return 0;
    }

    /** Refuses the infinities after all if the matrix has no true diagonal, or if there is only one, as a slip leaves. */
    public void checkInfiniteLoops(boolean square) {
        if (firstInfinity != null && (!square || infiniteLoops == 1)) {
            throw firstInfinity;
        }
    }

    /** Returns the value, with NaN as 0, and refuses infinity off the diagonal. The row and column count from 0. */
    public double requireFinite(double value, long row, long column) {
        if (Double.isInfinite(value)) {
            Supplier<ProblemException> refusal = () -> Code.UNREADABLE_FILE.because("The value in row " + (row + 1)
                    + ", column " + (column + 1) + " is infinite. Replace infinity with a finite number.");
            if (row != column) {
                throw refusal.get();
            }
            return infiniteLoop(refusal);
        }
        return Double.isNaN(value) ? missingValue() : value;
    }

    /** Checks the length of a label that will be kept, charges the arena for it, and returns it. */
    public String keepLabel(String label) {
        labelMemory.add(LABEL_OVERHEAD + 2L * limits.checkLabel(label).length());
        return label;
    }

    public void countUnpacked(long bytes) {
        unpackedBytes += bytes;
        limits.checkUnpacked((double) unpackedBytes);
    }

    public Path scratchFile() throws IOException {
        return Files.createTempFile(scratchFolder, "read", ".tmp");
    }
}
