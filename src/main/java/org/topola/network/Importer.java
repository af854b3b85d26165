package org.topola.network;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.topola.format.NetworkFiles;
import org.topola.format.Preview;
import org.topola.format.ReadLimits;
import org.topola.format.ReadOptions;
import org.topola.format.Reading;
import org.topola.linalg.Backend;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.platform.MemoryBudget;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.security.Owner;

/** Reads an upload, within the memory budget, and stores the network that it holds. */
@Component
public record Importer(Networks networks, MemoryBudget budget, Backend backend, NetworkSettings settings) {
    private static final String NO_LINE_BREAK = "The body has no line break. With curl, send a file as --data-binary"
            + " @file: -d removes line breaks, and without @ the name itself is sent.";

    /** Stores the network, which the caller must then publish. The check runs before storing, and may throw. */
    public Network store(Owner owner, Upload upload, Consumer<Draft> check) {
        return storeWithPreview(owner, upload, check).network();
    }

    Imported storeWithPreview(Owner owner, Upload upload, Consumer<Draft> check) {
        if (!upload.hasFile()) {
            throw Code.INVALID_REQUEST.because("The form has no field 'file'. With curl, add -F file=@network.csv.");
        }
        ReadOptions options = upload.readOptions();
        try {
            return budget.spend(arena -> {
                Reading reading = upload.lostLineBreaks()
                        ? readWithCurlHint(upload, options, arena)
                        : read(upload, options, arena);
                Profile profile = profile(reading.network().matrix(), arena);
                Draft draft = new Draft(
                        reading.network(), profile, upload.name(), reading.format(), reading.warnings(), null);
                check.accept(draft);
                return new Imported(networks.store(owner, draft, () -> {}), reading.preview());
            });
        } catch (IOException e) {
            throw UploadReceiver.diskFailed(e);
        }
    }

    /** Profiling takes memory for every node, and a small file may declare millions of them. */
    private Profile profile(Matrix matrix, Arena arena) {
        long bytes = Draft.profilingBytes(matrix.rows(), matrix.columns());
        if (bytes > budget.heapTotal()) {
            throw Code.OVER_MEMORY_BUDGET.because("A network of " + Wording.shape(matrix.rows(), matrix.columns())
                    + " needs "
                    + Wording.bytes(bytes) + " of Java heap to be measured, and there is room for "
                    + Wording.bytes(budget.heapTotal()) + ". Leave out nodes that have no edges, or raise -Xmx.");
        }
        try (Lease _scratch = arena.heap(bytes)) {
            return new Linalg(backend, arena, () -> false).profile(matrix);
        }
    }

    private Reading read(Upload upload, ReadOptions options, Arena arena) throws IOException {
        Path scratch = Files.createTempDirectory(upload.folder(), "reading-");
        ReadLimits limits =
                ReadLimits.DEFAULT.withUnpackedBytes(settings.maxUnpacked().toBytes());
        return NetworkFiles.read(upload.file(), upload.nameHint(), options, limits, scratch, arena);
    }

    /** Adds a hint about curl to the warnings or the error. It cannot refuse the file, as one row is a legal table. */
    private Reading readWithCurlHint(Upload upload, ReadOptions options, Arena arena) throws IOException {
        try {
            Reading reading = read(upload, options, arena);
            List<String> warnings = new ArrayList<>(reading.warnings());
            warnings.add(0, NO_LINE_BREAK);
            return new Reading(reading.network(), reading.format(), warnings, reading.preview());
        } catch (ProblemException e) {
            ProblemException hinted = e.code().because(e.detail() + " " + NO_LINE_BREAK, e);
            e.facts().forEach(hinted::with);
            throw hinted;
        }
    }

    record Imported(Network network, @Nullable Preview preview) {}
}
