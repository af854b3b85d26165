package org.topola.platform;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The {@code where} clause of a list that clients may filter. Their values are bound, and never part of the SQL. */
public final class Conditions {
    private final Database database;
    private final List<String> clauses = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();

    public Conditions(Database database) {
        this.database = database;
    }

    /** Adds a condition with one {@code ?}. */
    public Conditions and(String clause, Object value) {
        clauses.add(clause);
        values.add(value);
        return this;
    }

    public Conditions andIfPresent(String clause, Optional<?> value) {
        value.ifPresent(present -> and(clause, present));
        return this;
    }

    /**
     * Adds a condition such as {@code name %s}, in which {@code %s} means "contains the text, in any letter case".
     * SQLite folds only the case of ASCII, and PostgreSQL follows its locale, so the pattern spells out both cases.
     */
    public Conditions andContaining(String clause, Optional<String> text) {
        return andIfPresent(clause.formatted(database.embedded() ? "glob ?" : "~ ?"), text.map(this::pattern));
    }

    /** The statement that selects the first rows in the given order. */
    public JdbcClient.StatementSpec select(String columns, String table, String order, int limit) {
        return database.sql("select " + columns + " from " + table + " where " + String.join(" and ", clauses)
                        + " order by " + order + " limit " + limit)
                .params(values);
    }

    private String pattern(String text) {
        String pattern = text.codePoints().mapToObj(this::pattern).collect(Collectors.joining());
        return database.embedded() ? "*" + pattern + "*" : pattern;
    }

    private String pattern(int character) {
        String itself = Character.toString(character);
        if (Character.isLetterOrDigit(character) || character > 127) {
            return "[" + itself + Character.toString(Character.toLowerCase(character))
                    + Character.toString(Character.toUpperCase(character)) + "]";
        }
        if (database.embedded()) {
            return "*?[".contains(itself) ? "[" + itself + "]" : itself;
        }
        return "\\" + itself;
    }
}
