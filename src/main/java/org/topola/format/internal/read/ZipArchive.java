package org.topola.format.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.topola.problem.Wording;

/** A zip file, whose members are checked against their checksums and the limit on unpacked bytes. */
public final class ZipArchive implements Archive {
    private final ZipFile zip;
    private final ReadContext context;

    public ZipArchive(InputFile input) throws IOException {
        // Names that are not flagged as UTF-8 may be in any code page, so use one that can decode every byte.
        this.zip = new ZipFile(input.path().toFile(), ISO_8859_1);
        this.context = input.context();
    }

    public static boolean isZip(InputFile input) {
        return input.has(0, "PK\3\4") || input.has(0, "PK\5\6");
    }

    /** The names of the members, or none if the file is not a zip. */
    public static List<String> members(InputFile input) throws IOException {
        if (!isZip(input)) {
            return List.of();
        }
        try (ZipArchive archive = new ZipArchive(input)) {
            return archive.names();
        }
    }

    @Override
    public List<String> names() {
        LimitChecks.checkPartCount(zip.size());
        try {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .filter(Archive::isContent)
                    .toList();
        } catch (IllegalArgumentException e) {
            throw ParseErrors.damaged("zip", e);
        }
    }

    /** Opens a member without verifying its checksum or its size, for a look at its first bytes. */
    public InputStream open(String name) throws IOException {
        return zip.getInputStream(entry(name));
    }

    public long size(String name) {
        return entry(name).getSize();
    }

    @Override
    public void copy(String name, OutputStream out) throws IOException {
        ZipEntry entry = entry(name);
        context.limits.checkUnpacked((double) entry.getSize());
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            if (Archive.unpack(in, out, context) != entry.getSize()
                    || in.getChecksum().getValue() != entry.getCrc()) {
                throw ParseErrors.damaged("zip", Wording.quote(name) + " fails its checksum");
            }
        }
    }

    private ZipEntry entry(String name) {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw ParseErrors.damaged("zip", "it lists " + Wording.quote(name) + ", but does not hold it");
        }
        return entry;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
