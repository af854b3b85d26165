package org.topola.format.internal.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Arena;
import org.topola.problem.Code;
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

    /** Returns the value, with NaN as 0, and refuses infinity. The row and column count from 0. */
    public double requireFinite(double value, long row, long column) {
        if (Double.isInfinite(value)) {
            throw Code.UNREADABLE_FILE.because("The value in row " + (row + 1) + ", column " + (column + 1)
                    + " is infinite. Replace infinity with a finite number.");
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
