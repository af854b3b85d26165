package org.topola.format.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.topola.matrix.Labels;
import org.topola.problem.Wording;

/** Makes the labels of an axis distinct and fit for every format, and warns of labels that a spreadsheet may have turned into dates. */
public final class LabelChecks {
    private static final String MONTH = "(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Sept|Oct|Nov|Dec)";
    private static final Pattern DATE = Pattern.compile("\\d\\d?[-. ]+" + MONTH + "(-\\d{2,4})?|" + MONTH
            + "-\\d\\d|\\d{4}-\\d\\d-\\d\\d( 00:00:00)?|\\d\\d?/\\d\\d?/\\d{2,4}");
    private static final Pattern SURROGATE = Pattern.compile("\\p{Cs}");

    private LabelChecks() {}

    public static boolean isDate(String label) {
        return (label.indexOf('-') > 0 || label.indexOf('/') > 0 || label.indexOf(' ') > 0)
                && DATE.matcher(label).matches();
    }

    /** The text without the zeros that fill a fixed-width string. */
    public static String withoutPadding(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == 0) {
            end--;
        }
        return text.substring(0, end);
    }

    public static Labels apply(Labels given, ReadContext context) {
        if (!given.named()) {
            return given;
        }
        Labels labels = repair(given, context);
        List<String> dates = labels.names().stream().filter(LabelChecks::isDate).toList();
        if (!dates.isEmpty() && (dates.size() < labels.size() || !dates.get(0).matches("[-/\\d :]+"))) {
            context.warn("Some labels look like dates, such as " + Wording.quote(dates.get(0))
                    + ", and were kept so. Excel makes dates of gene names such as MARCH1 and SEPT2.");
        }
        Set<String> taken = new HashSet<>(labels.names());
        return taken.size() == labels.size() ? labels : numberRepeats(labels.names(), taken, context);
    }

    /** UTF-8 cannot hold half of a surrogate pair, and NumPy cannot hold a zero at the end of a string. */
    private static Labels repair(Labels labels, ReadContext context) {
        UnaryOperator<String> repaired =
                name -> withoutPadding(SURROGATE.matcher(name).replaceAll("\ufffd"));
        Optional<String> example = labels.names().stream()
                .filter(name -> !repaired.apply(name).equals(name))
                .findFirst();
        example.ifPresent(name -> context.warn("Some labels hold codes that are no character. Zeros at the end were"
                + " removed and other codes replaced, as in " + Wording.quote(repaired.apply(name)) + "."));
        return example.isEmpty()
                ? labels
                : Labels.of(labels.names().stream()
                        .map(repaired)
                        .map(context::keepLabel)
                        .toList());
    }

    private static Labels numberRepeats(List<String> names, Set<String> taken, ReadContext context) {
        Map<String, Integer> counts = new HashMap<>();
        List<String> distinct = new ArrayList<>(names.size());
        boolean warned = false;
        for (String name : names) {
            String label = name;
            if (counts.putIfAbsent(name, 1) != null) {
                do {
                    label = name + " (" + counts.merge(name, 1, Integer::sum) + ")";
                } while (!taken.add(label));
                context.keepLabel(label);
                if (!warned) {
                    context.warn("Repeated labels were numbered to keep their nodes apart, such as "
                            + Wording.quote(label) + ".");
                    warned = true;
                }
            }
            distinct.add(label);
        }
        return Labels.of(distinct);
    }
}
