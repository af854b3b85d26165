package org.topola.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.Archive;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.LimitChecks;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;

/** A tar file, the form in which KONECT and SuiteSparse publish networks. */
record TarArchive(InputFile input, ReadContext context) implements Archive {
    private static final int MAGIC_OFFSET = 257;

    static boolean isTar(InputFile input) {
        return input.has(MAGIC_OFFSET, "ustar") && !input.isText();
    }

    @Override
    public List<String> names() throws IOException {
        List<String> names = new ArrayList<>();
        try (TarArchiveInputStream in = new TarArchiveInputStream(input.open())) {
            for (String name = nextFile(in); name != null; name = nextFile(in)) {
                names.add(context.keepLabel(name));
                LimitChecks.checkPartCount(names.size());
            }
        }
        return names.stream().filter(Archive::isContent).toList();
    }

    @Override
    public void copy(String name, OutputStream out) throws IOException {
        try (TarArchiveInputStream in = new TarArchiveInputStream(input.open())) {
            String member = nextFile(in);
            while (member != null && !member.equals(name)) {
                member = nextFile(in);
            }
            Archive.unpack(in, out, context);
        }
    }

    private static @Nullable String nextFile(TarArchiveInputStream in) {
        try {
            TarArchiveEntry entry = in.getNextEntry();
            while (entry != null && (entry.isDirectory() || entry.isSymbolicLink() || entry.isLink())) {
                entry = in.getNextEntry();
            }
            return entry == null ? null : entry.getName();
        } catch (IOException | RuntimeException e) {
            throw ParseErrors.damaged("tar", e);
        }
    }

    @Override
    public void close() {}
}
