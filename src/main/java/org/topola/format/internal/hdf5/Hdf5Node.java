package org.topola.format.internal.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseErrors;
import org.topola.problem.Wording;

/** A group or dataset of an HDF5 file. Its path has no leading slash. */
record Hdf5Node(Node node, String path, InputFile input) {
    private static final int MAX_ATTRIBUTE_BYTES = 1 << 16;

    boolean isDataset() {
        return node instanceof Dataset;
    }

    Dataset dataset() {
        if (node instanceof Dataset dataset) {
            return dataset;
        }
        throw ParseErrors.damaged("HDF5", Wording.quote(path) + " is a group where an array belongs");
    }

    Hdf5Array array() {
        return new Hdf5Array(dataset(), input);
    }

    long[] shape() {
        return dataset().getDimensionsAsLong();
    }

    List<Hdf5Node> children() {
        return node instanceof Group group
                ? group.getChildren().values().stream()
                        .filter(child -> !child.isLink())
                        .map(this::wrap)
                        .toList()
                : List.of();
    }

    /** The node at a path below this one, or null if there is none. */
    @Nullable
    Hdf5Node find(String relativePath) {
        int slash = relativePath.indexOf('/');
        String name = slash < 0 ? relativePath : relativePath.substring(0, slash);
        Node child = node instanceof Group group ? group.getChildren().get(name) : null;
        if (child == null || child.isLink()) {
            return null;
        }
        return slash < 0 ? wrap(child) : wrap(child).find(relativePath.substring(slash + 1));
    }

    boolean has(String relativePath) {
        return find(relativePath) != null;
    }

    Hdf5Node get(String relativePath) {
        Hdf5Node found = find(relativePath);
        if (found == null) {
            throw ParseErrors.damaged("HDF5", Wording.quote("/" + path) + " lacks " + Wording.quote(relativePath));
        }
        return found;
    }

    /** The items of an attribute as text, or an empty list if the attribute is absent. */
    List<String> attribute(String name) {
        Attribute attribute = node.getAttribute(name);
        if (attribute == null || attribute.isEmpty() || attribute.getSizeInBytes() > MAX_ATTRIBUTE_BYTES) {
            return List.of();
        }
        return items(attribute.getData());
    }

    /** The value of the first of these attributes that exists, or an empty string. */
    String text(String... attributes) {
        return Stream.of(attributes)
                .flatMap(name -> attribute(name).stream())
                .findFirst()
                .orElse("");
    }

    List<String> strings() {
        return Hdf5Text.read(dataset(), input.context());
    }

    static List<String> items(Object data) {
        return data.getClass().isArray()
                ? IntStream.range(0, Array.getLength(data))
                        .mapToObj(item -> String.valueOf(Array.get(data, item)))
                        .toList()
                : List.of(data.toString());
    }

    private Hdf5Node wrap(Node child) {
        return new Hdf5Node(child, path.isEmpty() ? child.getName() : path + "/" + child.getName(), input);
    }
}
