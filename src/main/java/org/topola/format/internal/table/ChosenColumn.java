package org.topola.format.internal.table;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.ParseErrors;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Finds the column that an option gives by its name, or by its number from 1. */
final class ChosenColumn {
    private ChosenColumn() {}

    static boolean isNumber(String given) {
        return given.matches("\\d{1,9}");
    }

    /**
     * Returns the column counted from the grid's margin, or -1 if the option is not set. A number is the column's
     * place, even where another column has it as its name, unless there is no such place.
     */
    static int find(String option, @Nullable String given, List<String> names, TextGrid grid) {
        if (given == null) {
            return -1;
        }
        int place = isNumber(given) ? Integer.parseInt(given) - 1 - grid.margin : -1;
        if (place >= 0 && place < grid.width) {
            return place;
        }
        int named = names.contains(given)
                ? names.indexOf(given)
                : ColumnNames.find(names, "(?iu)" + Pattern.quote(Preamble.withoutCommentMark(given)));
        if (named < 0 || named >= grid.width) {
            throw Code.INVALID_PARAMETER.because("'" + option + "' is " + Wording.quote(given)
                    + ", which is no column. Give a number from " + (grid.margin + 1) + " to "
                    + (grid.margin + grid.width)
                    + (names.isEmpty() ? "" : ", or one of " + ParseErrors.listQuoted(names)) + ".");
        }
        return named;
    }

    /** Completes "the column …". */
    static String describe(int column, List<String> names, TextGrid grid) {
        return column < names.size() ? Wording.quote(names.get(column)) : "numbered " + (grid.margin + column + 1);
    }
}
