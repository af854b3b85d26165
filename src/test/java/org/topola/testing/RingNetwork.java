package org.topola.testing;

import java.util.Random;

/** A connected, undirected network of any size. */
public final class RingNetwork {
    private RingNetwork() {}

    /** Each node links to the next and to {@code chords} random others. Returns the id. */
    public static String upload(Api api, int nodes, int chords) {
        Random random = new Random(nodes);
        StringBuilder text = new StringBuilder("source,target\n");
        for (int node = 0; node < nodes; node++) {
            for (int edge = 0; edge <= chords; edge++) {
                int other = (node + 1 + (edge == 0 ? 0 : random.nextInt(nodes - 1))) % nodes;
                text.append("n" + node + ",n" + other + "\n");
            }
        }
        return api.post("/v1/networks?directed=false", text.toString())
                .expect(201)
                .id();
    }
}
