package org.topola.format.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;

/** Decodes UTF-8, and each byte that is no part of it as Windows-1252. A stray byte thus spoils nothing around it. */
final class LenientUtf8 extends CharsetDecoder {
    private final CharsetDecoder strict = UTF_8.newDecoder();

    LenientUtf8() {
        super(UTF_8, 1, 1);
        onMalformedInput(CodingErrorAction.REPLACE);
    }

    static String decode(byte[] bytes, int from, int to) {
        // Without the added zero, a last byte such as that of "café" would wait for the rest of its character.
        ByteBuffer in =
                ByteBuffer.allocate(to - from + 1).put(bytes, from, to - from).rewind();
        CharBuffer out = CharBuffer.allocate(in.capacity());
        new LenientUtf8().decode(in, out, true);
        return new String(out.array(), 0, out.position() - 1);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        CoderResult result = strict.decode(in, out, false);
        while (result.isError()) {
            if (!out.hasRemaining()) {
                return CoderResult.OVERFLOW;
            }
            out.put(new String(new byte[] {in.get()}, TextFile.WINDOWS_1252));
            result = strict.decode(in, out, false);
        }
        return result;
    }
}
