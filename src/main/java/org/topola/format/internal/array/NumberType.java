package org.topola.format.internal.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.problem.Code;

/** The binary number types of NumPy, MATLAB and HDF5. */
public enum NumberType {
    INT8("i", 1),
    UINT8("ub", 1),
    INT16("i", 2),
    UINT16("u", 2),
    INT32("i", 4),
    UINT32("u", 4),
    INT64("i", 8),
    UINT64("u", 8),
    FLOAT16("f", 2),
    FLOAT32("f", 4),
    FLOAT64("f", 8),
    /** The 80-bit long double of x86, padded. */
    EXTENDED("f", 16);

    public final int bytes;

    private final String kinds;

    NumberType(String kinds, int bytes) {
        this.kinds = kinds;
        this.bytes = bytes;
    }

    /** The type for NumPy's letter (i, u, b or f) and a size in bytes, or null if there is none. */
    public static @Nullable NumberType of(char kind, int bytes) {
        return Stream.of(values())
                .filter(type -> type.kinds.indexOf(kind) >= 0 && type.bytes == bytes)
                .findFirst()
                .orElse(null);
    }

    /** Converts numbers from the buffer's position on, and advances the position. */
    public void decode(ByteBuffer source, double[] target, int offset, int count) {
        if (this == FLOAT64) {
            source.asDoubleBuffer().get(target, offset, count);
            source.position(source.position() + count * bytes);
            return;
        }
        for (int place = offset; place < offset + count; place++) {
            target[place] = next(source);
        }
    }

    private double next(ByteBuffer source) {
        return switch (this) {
            case INT8 -> source.get();
            case UINT8 -> Byte.toUnsignedInt(source.get());
            case INT16 -> source.getShort();
            case UINT16 -> Short.toUnsignedInt(source.getShort());
            case INT32 -> source.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(source.getInt());
            case INT64 -> (double) source.getLong();
            case UINT64 -> unsigned(source.getLong());
            case FLOAT16 -> half(source.getShort());
            case FLOAT32 -> source.getFloat();
            case FLOAT64 -> source.getDouble();
            case EXTENDED -> extended(source);
        };
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double special = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        double finite = Math.scalb((double) (exponent == 0 ? fraction : fraction | 0x400), Math.max(exponent, 1) - 25);
        return Math.copySign(exponent == 0x1f ? special : finite, (double) bits);
    }

    private static double extended(ByteBuffer source) {
        long first = source.getLong();
        long second = source.getLong();
        boolean little = source.order() == ByteOrder.LITTLE_ENDIAN;
        long significand = little ? first : second;
        short top = (short) (little ? second : first);
        int exponent = top & 0x7fff;
        if (significand >= 0 && (significand != 0 || exponent != 0)) {
            throw Code.UNSUPPORTED_DATA.because("The array holds long doubles that are not x86's. Save it as float64.");
        }
        double special = significand << 1 == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        double finite = Math.scalb(unsigned(significand), exponent - 16383 - 63);
        return Math.copySign(exponent == 0x7fff ? special : finite, (double) top);
    }
}
