package org.topola.format.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Lease;

/** Numbers nodes in order of first appearance. Names are looked up as bytes, so known ones allocate nothing. */
public final class NodeInterner implements AutoCloseable {
    private static final int PACKED_BYTES = 7;
    private static final int ARRAY_OVERHEAD = 32;
    private static final int LONG_DIGITS = 18;

    private final ReadContext context;
    private final HeapCharge memory;
    private final List<byte[]> nameBytes = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    /** The hash seed is random, so that no file can be built to make all its names collide. */
    private final long seed = ThreadLocalRandom.current().nextLong();

    /** A hash table with linear probing. A slot is two longs: a key, and the node's number plus one. */
    private long[] slots = new long[64];

    private Lease slotMemory;

    public NodeInterner(ReadContext context) {
        this.context = context;
        this.memory = new HeapCharge(context.arena);
        this.slotMemory = context.arena.heap(0);
    }

    public List<String> names() {
        return names;
    }

    public int number(String name) {
        byte[] bytes = context.limits.checkLabel(name).getBytes(UTF_8);
        return number(bytes, 0, bytes.length);
    }

    int number(byte[] bytes, int from, int to) {
        long key = key(bytes, from, to);
        int slot = slotOf(key, bytes, from, to);
        if (slots[slot + 1] != 0) {
            return (int) slots[slot + 1] - 1;
        }
        String name = TextFile.decode(bytes, from, to, context);
        if (!TextFile.isUtf8Of(name, bytes, from, to)) {
            // The same name may also occur in UTF-8.
            return number(name);
        }
        context.limits.checkDimension(names.size() + 1L);
        names.add(context.keepLabel(name));
        memory.add(ARRAY_OVERHEAD + (long) (to - from));
        nameBytes.add(Arrays.copyOfRange(bytes, from, to));
        slots[slot] = key;
        slots[slot + 1] = names.size();
        if (4L * names.size() > slots.length) {
            grow();
        }
        return names.size() - 1;
    }

    /** The slot that holds the name, or the empty one where it belongs. */
    private int slotOf(long key, byte[] bytes, int from, int to) {
        int slot = firstSlot(key);
        while (slots[slot + 1] != 0
                && !(slots[slot] == key && (key >= 0 || hasName((int) slots[slot + 1] - 1, bytes, from, to)))) {
            slot = (slot + 2) & (slots.length - 1);
        }
        return slot;
    }

    /** The number of the node with this name, or -1 if there is none. */
    public int find(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        return (int) slots[slotOf(key(bytes, 0, bytes.length), bytes, 0, bytes.length) + 1] - 1;
    }

    /** For each node, the node that stands for all {@link Spellings} of its name. Null if no name has two. */
    public int @Nullable [] mergeSpellings() {
        if (context.hasExactNames()) {
            return null;
        }
        Map<String, Integer> firstUnclean = new HashMap<>();
        int[] merged = null;
        for (int node = 0; node < names.size(); node++) {
            String clean = Spellings.clean(names.get(node));
            if (clean.equals(names.get(node))) {
                continue;
            }
            int twin = find(clean);
            if (twin < 0) {
                twin = Objects.requireNonNullElse(firstUnclean.putIfAbsent(context.keepLabel(clean), node), node);
            }
            if (twin != node) {
                if (merged == null) {
                    context.warn(Spellings.warning(clean));
                    memory.add((long) Integer.BYTES * names.size());
                    merged = IntStream.range(0, names.size()).toArray();
                }
                merged[node] = twin;
            }
        }
        return merged;
    }

    /** The nodes in numerical order if every name is an integer, and otherwise in order of appearance. */
    public int[] naturalOrder() {
        memory.add(24L * names.size());
        long[] values = new long[names.size()];
        for (int node = 0; node < values.length; node++) {
            if (!isInteger(nameBytes.get(node))) {
                return IntStream.range(0, values.length).toArray();
            }
            values[node] = Long.parseLong(names.get(node));
        }
        long[] sorted = values.clone();
        Arrays.sort(sorted);
        int[] order = new int[values.length];
        int[] ties = new int[values.length];
        for (int node = 0; node < values.length; node++) {
            int rank = Arrays.binarySearch(sorted, values[node]);
            while (rank > 0 && sorted[rank - 1] == values[node]) {
                rank--;
            }
            order[rank + ties[rank]++] = node;
        }
        return order;
    }

    private static boolean isInteger(byte[] name) {
        int first = name.length > 0 && name[0] == '-' ? 1 : 0;
        for (int at = first; at < name.length; at++) {
            if (name[at] < '0' || name[at] > '9') {
                return false;
            }
        }
        return name.length > first && name.length - first <= LONG_DIGITS;
    }

    private boolean hasName(int node, byte[] bytes, int from, int to) {
        byte[] known = nameBytes.get(node);
        return Arrays.equals(known, 0, known.length, bytes, from, to);
    }

    /** The key of a short name is its length and its bytes. The key of a longer name is a negative hash. */
    private long key(byte[] bytes, int from, int to) {
        long key = (long) to - from;
        if (key <= PACKED_BYTES) {
            for (int at = from; at < to; at++) {
                key = (key << Byte.SIZE) | (bytes[at] & 0xff);
            }
            return key;
        }
        for (int at = from; at < to; at++) {
            key = mix(key + bytes[at]);
        }
        return key | Long.MIN_VALUE;
    }

    private long mix(long value) {
        long product = (value ^ seed) * 0x9e3779b97f4a7c15L;
        return product ^ (product >>> 32);
    }

    private int firstSlot(long key) {
        return (int) mix(mix(key)) & (slots.length - 2);
    }

    private void grow() {
        long[] old = slots;
        Lease oldMemory = slotMemory;
        slotMemory = context.arena.heap(2L * Long.BYTES * old.length);
        slots = new long[2 * old.length];
        for (int pair = 0; pair < old.length; pair += 2) {
            if (old[pair + 1] != 0) {
                int slot = firstSlot(old[pair]);
                while (slots[slot + 1] != 0) {
                    slot = (slot + 2) & (slots.length - 1);
                }
                slots[slot] = old[pair];
                slots[slot + 1] = old[pair + 1];
            }
        }
        oldMemory.close();
    }

    @Override
    public void close() {
        memory.close();
        slotMemory.close();
        nameBytes.clear();
        slots = new long[0];
    }
}
