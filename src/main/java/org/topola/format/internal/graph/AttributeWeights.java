package org.topola.format.internal.graph;

import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ReadContext;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/** Reads weights from an attribute that each edge may lack, and checks a guessed attribute against all the edges. */
public final class AttributeWeights {
    private final NumberParser numbers = new NumberParser();
    private final ReadContext context;
    private @Nullable String attribute;
    private long edges;
    private long absent;

    public AttributeWeights(ReadContext context) {
        this.context = context;
    }

    /**
     * An edge without the attribute counts 1.
     *
     * @param name the attribute, or null if every edge counts 1
     */
    public double read(@Nullable String name, @Nullable String text, boolean loop, long line) {
        if (name == null) {
            return 1;
        }
        attribute = name;
        edges++;
        if (text == null) {
            absent++;
            return 1;
        }
        NumberParser.CellKind kind = numbers.parse(text);
        if (kind == NumberParser.CellKind.TEXT) {
            throw refusal(text, line);
        }
        if (!kind.numeric()) {
            return context.missingValue();
        }
        if (Double.isFinite(numbers.value())) {
            return numbers.value();
        }
        if (!loop) {
            throw refusal(text, line);
        }
        return context.infiniteLoop(() -> refusal(text, line));
    }

    /** Call after the last edge. Returns false if the attribute was a guess that most edges lack. */
    public boolean confirm() {
        numbers.reportGuesses(context);
        if (attribute == null) {
            return true;
        }
        String share = Wording.count(absent) + " of " + Wording.count(edges);
        boolean guessed = context.options.weight() == null && !EdgeWeights.isPlainName(attribute);
        if (guessed && 2 * absent > edges) {
            context.warn("Every edge counts 1, because the attribute " + Wording.quote(attribute) + " is missing in "
                    + share + " edges. Set 'weight' to use it.");
            return false;
        }
        if (context.options.weight() == null
                && !EdgeWeights.normalize(attribute).equals("weight")) {
            context.warn("The weights are the attribute " + Wording.quote(attribute)
                    + ". Set 'weight' to use another, or to none.");
        }
        if (absent > 0) {
            context.warn("Some edges have no weight, and count 1: " + share + ".");
        }
        return true;
    }

    private static ProblemException refusal(String text, long line) {
        return Code.UNREADABLE_FILE.because("At line " + line + ", the weight " + Wording.quote(text)
                + " is not a finite number. Correct it, or set 'weight' to another attribute or to none.");
    }
}
