package org.topola.matrix;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The names along one axis. Without names of their own, nodes go by their 0-based index. Immutable. */
public final class Labels {
    private final int size;
    private final @Nullable List<String> names;

    private Labels(int size, @Nullable List<String> names) {
        this.size = size;
        this.names = names;
    }

    public static Labels indexed(int size) {
        return new Labels(size, null);
    }

    /** The names must be distinct, or look-ups find only the first. */
    public static Labels of(List<String> names) {
        return new Labels(names.size(), List.copyOf(names));
    }

    public int size() {
        return size;
    }

    public boolean named() {
        return names != null;
    }

    public String name(int index) {
        return names == null ? Integer.toString(Objects.checkIndex(index, size)) : names.get(index);
    }

    public List<String> names() {
        return names != null
                ? names
                : IntStream.range(0, size).mapToObj(Integer::toString).toList();
    }

    /** Returns the node's position, or -1. This is a linear search: use {@link #indicesOf} for many names. */
    public int indexOf(String name) {
        if (names != null) {
            return names.indexOf(name);
        }
        if (!name.matches("0|[1-9]\\d{0,9}")) {
            return -1;
        }
        long index = Long.parseLong(name);
        return index < size ? (int) index : -1;
    }

    /** Returns the position of each wanted node, or -1, in one pass over the labels. */
    public int[] indicesOf(List<String> wanted) {
        if (names == null) {
            return wanted.stream().mapToInt(this::indexOf).toArray();
        }
        Map<String, Integer> found = new HashMap<>();
        wanted.forEach(name -> found.put(name, -1));
        for (int index = size - 1; index >= 0; index--) {
            found.replace(names.get(index), index);
        }
        return wanted.stream().mapToInt(name -> found.getOrDefault(name, -1)).toArray();
    }

    /** The positions of nodes that a user named in {@code parameter}; an unknown one is refused. */
    public int[] require(String parameter, List<String> wanted) {
        int[] indices = indicesOf(wanted);
        for (int i = 0; i < indices.length; i++) {
            if (indices[i] < 0) {
                String naming = named()
                        ? "Nodes go by their labels, such as " + Wording.quote(name(0)) + "."
                        : "The network has no labels, so nodes go by index, from 0 to " + (size - 1) + ".";
                throw Code.UNKNOWN_NODE.because(
                        "'" + parameter + "' names " + Wording.quote(wanted.get(i)) + ", which is no node. " + naming);
            }
        }
        return indices;
    }

    /** Returns the labels of the chosen nodes. A node without a name gets its old index as its name. */
    public Labels select(int[] indices) {
        return of(IntStream.of(indices).mapToObj(this::name).toList());
    }

    /** Returns a range of the labels. Nodes without names are numbered from 0 again. */
    public Labels slice(int start, int end) {
        Objects.checkFromToIndex(start, end, size);
        return new Labels(end - start, names == null ? null : names.subList(start, end));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Labels labels && size == labels.size && Objects.equals(names, labels.names);
    }

    @Override
    public int hashCode() {
        return Objects.hash(size, names);
    }

    @Override
    public String toString() {
        return names == null ? size + " indices" : names.toString();
    }
}
