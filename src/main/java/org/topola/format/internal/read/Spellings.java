package org.topola.format.internal.read;

import java.text.Normalizer;
import org.topola.problem.Wording;

/** Finds names that look the same but differ in their Unicode form, or in the spaces around them. */
public final class Spellings {
    private Spellings() {}

    /** The name in Unicode's composed form (NFC), without spaces around it. */
    public static String clean(String name) {
        int start = 0;
        int end = name.length();
        while (start < end && isSpace(name.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(name.charAt(end - 1))) {
            end--;
        }
        return start == end ? name : Normalizer.normalize(name.substring(start, end), Normalizer.Form.NFC);
    }

    private static boolean isSpace(char character) {
        return Character.isSpaceChar(character) || character == '\u200b' || character == '\ufeff';
    }

    /** The spelling to keep of a name that was found in two. */
    public static String agreed(String one, String other) {
        return !one.equals(other) && clean(one).equals(clean(other)) ? clean(one) : one;
    }

    public static String warning(String example) {
        return "Names that differ only in their Unicode form or in spaces around them were read as one, such as "
                + Wording.quote(clean(example)) + ".";
    }
}
