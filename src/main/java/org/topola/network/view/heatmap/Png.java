package org.topola.network.view.heatmap;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes an indexed-colour PNG. ImageIO would need AWT's native libraries, which a slim runtime may lack. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final int HEADER_BYTES = 13;
    private static final byte INDEXED_COLOUR = 3;
    private static final int NO_FILTER = 0;

    private Png() {}

    /** Encodes an image. The colours are 0xRRGGBB, and a line holds one colour index for each pixel. */
    static byte[] encode(int width, int height, int[] colours, IntFunction<byte[]> lines) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
        header.putInt(width).putInt(height).put((byte) Byte.SIZE).put(INDEXED_COLOUR);
        ByteBuffer palette = ByteBuffer.allocate(3 * colours.length);
        for (int colour : colours) {
            palette.put((byte) (colour >> 16)).putShort((short) colour);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(file);
        out.writeLong(SIGNATURE);
        writeChunk(out, "IHDR", header.array());
        writeChunk(out, "PLTE", palette.array());
        writeChunk(out, "IDAT", deflate(height, lines));
        writeChunk(out, "IEND", new byte[0]);
        return file.toByteArray();
    }

    private static byte[] deflate(int height, IntFunction<byte[]> lines) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 14)) {
            for (int y = 0; y < height; y++) {
                out.write(NO_FILTER);
                out.write(lines.apply(y));
            }
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static void writeChunk(DataOutputStream out, String type, byte[] data) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(type.getBytes(US_ASCII));
        checksum.update(data);
        out.writeInt(data.length);
        out.writeBytes(type);
        out.write(data);
        out.writeInt((int) checksum.getValue());
    }
}
