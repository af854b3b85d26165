package org.topola.format;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.topola.format.internal.read.Archive;

/** Finds the members of an archive that belong with a network's file: 10x's labels, HiC-Pro's bins, or Spark's parts. */
final class Companions {
    private static final Pattern TEN_X = Pattern.compile("(?is)(.*?)(matrix)?\\.mtx(\\.gz)?");
    private static final Pattern HIC_PRO = Pattern.compile("(?is).*\\.matrix(\\.gz)?");
    private static final Pattern BED = Pattern.compile("(?is)(.*?)(_abs|_ord)?\\.bed(\\.gz)?");
    private static final Pattern PART = Pattern.compile("(?is)(.*/|)part[-.][^/]*\\.parquet");

    private Companions() {}

    /** For 10x, the features and then the barcodes. */
    static List<String> of(String member, List<String> names) {
        Matcher tenX = TEN_X.matcher(member);
        if (tenX.matches()) {
            List<String> labels = Stream.of("(features|genes)", "barcodes")
                    .flatMap(kind -> matching(
                                    names, Pattern.quote(tenX.group(1)) + "[._-]?" + kind + "\\.(tsv|txt)(\\.gz)?")
                            .limit(1))
                    .toList();
            return labels.size() == 2 ? labels : List.of();
        }
        Matcher part = PART.matcher(member);
        if (part.matches()) {
            return matching(names, Pattern.quote(part.group(1)) + "part[-.][^/]*\\.parquet")
                    .filter(name -> !name.equals(member))
                    .sorted()
                    .toList();
        }
        return HIC_PRO.matcher(member).matches() ? bins(Archive.baseName(member), names) : List.of();
    }

    /** Whether the member is a part that is read together with an earlier one. */
    static boolean isLaterPart(String member, List<String> names) {
        Matcher part = PART.matcher(member);
        return part.matches()
                && names.stream()
                        .anyMatch(name -> name.compareTo(member) < 0
                                && name.startsWith(part.group(1))
                                && name.indexOf('/', part.end(1)) < 0
                                && PART.matcher(name).matches());
    }

    /** The bins of {@code s_10000.matrix} and of {@code s_10000_iced.matrix} are in {@code s_10000_abs.bed}. */
    private static List<String> bins(String matrix, List<String> names) {
        List<String> beds = matching(names, BED.pattern()).sorted().toList();
        List<String> alike = beds.stream()
                .filter(bed -> matrix.matches("(?s)"
                        + Pattern.quote(BED.matcher(Archive.baseName(bed)).replaceFirst("$1")) + "[._].*"))
                .limit(1)
                .toList();
        return alike.isEmpty() && beds.size() == 1 ? beds : alike;
    }

    private static Stream<String> matching(List<String> names, String regex) {
        return names.stream()
                .filter(Pattern.compile(regex, Pattern.CASE_INSENSITIVE).asMatchPredicate());
    }
}
