package org.topola.compatibility;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** An API as a set of one-line facts, each written {@code subject: statement}, so that two versions can be compared. */
final class Surface {
    /** Marks a fact that is a duty of the API's user. Every other fact is a promise to the user. */
    static final String REQUIRES = ": requires ";

    private Surface() {}

    /** The changes that break a user of the old version: a lost promise, or a new duty on a subject that existed. */
    static List<String> breaks(Set<String> before, Set<String> after) {
        Set<String> subjects =
                new HashSet<>(before.stream().map(Surface::subject).toList());
        Stream<String> lost = before.stream().filter(fact -> !fact.contains(REQUIRES) && !after.contains(fact));
        Stream<String> imposed = after.stream()
                .filter(fact -> fact.contains(REQUIRES) && !before.contains(fact) && subjects.contains(subject(fact)));
        return Stream.concat(lost.map(fact -> "gone: " + fact), imposed.map(fact -> "new: " + fact))
                .sorted()
                .toList();
    }

    private static String subject(String fact) {
        return fact.substring(0, fact.indexOf(": "));
    }
}
