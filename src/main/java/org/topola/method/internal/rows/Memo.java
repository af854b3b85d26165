package org.topola.method.internal.rows;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The values that one run of a {@link RowMethod} computes once, however many processes score its rows. */
public final class Memo implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<String, Serializable> values = new HashMap<>();

    /** The value of this name. It is computed unless the memo has it. */
    @SuppressWarnings("unchecked") // Only the caller that asks for a name fills it.
    public <T extends Serializable> T once(String name, Supplier<T> computation) {
        return (T) values.computeIfAbsent(name, absent -> computation.get());
    }
}
