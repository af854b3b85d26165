package org.topola.format.internal.array;

/** The constants of MATLAB's level 5 format, such as the codes of element types and array classes. */
public final class Mat5 {
    public static final String DESCRIPTION = "MATLAB 5.0 MAT-file, written by TopoLa";

    /** The mark is in the header's free text, so that it adds no variable to the user's workspace. */
    public static final String TWO_MODE_DESCRIPTION = DESCRIPTION + ", two-mode";

    static final int HEADER_BYTES = 128;
    public static final int TAG_BYTES = 8;

    public static final int INT8 = 1;
    static final int UINT8 = 2;
    static final int INT16 = 3;
    static final int UINT16 = 4;
    public static final int INT32 = 5;
    public static final int UINT32 = 6;
    static final int SINGLE = 7;
    public static final int DOUBLE = 9;
    static final int INT64 = 12;
    static final int UINT64 = 13;
    public static final int MATRIX = 14;
    static final int COMPRESSED = 15;
    static final int UTF8 = 16;
    public static final int UTF16 = 17;
    public static final int UTF32 = 18;

    public static final int CELL_CLASS = 1;
    static final int STRUCT_CLASS = 2;
    public static final int CHAR_CLASS = 4;
    public static final int SPARSE_CLASS = 5;
    public static final int DOUBLE_CLASS = 6;
    static final int LAST_NUMERIC_CLASS = 15;

    public static final int LOGICAL_FLAG = 0x200;
    static final int COMPLEX_FLAG = 0x800;

    private Mat5() {}

    /** Elements end on a multiple of eight bytes. */
    public static int padding(long bytes) {
        return (int) (-bytes & 7);
    }
}
