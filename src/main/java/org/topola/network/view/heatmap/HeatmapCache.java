package org.topola.network.view.heatmap;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import org.springframework.stereotype.Component;
import org.topola.network.view.Summaries;
import org.topola.network.view.ViewContext;

/** Caches heat maps of whole networks: common sizes as stored summaries, and the many other sizes only in memory. */
@Component
final class HeatmapCache {
    private static final int STORED_SIZE_STEP = 128;
    private static final int HEAP_DIVISOR = 128;

    private final Cache<Key, Heatmap> recent = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / HEAP_DIVISOR)
            .weigher((Key key, Heatmap map) -> map.png().length)
            .expireAfterAccess(Duration.ofMinutes(30))
            .build();

    Heatmap of(ViewContext context, HeatmapQuery query) throws IOException {
        if (!query.window().equals(context.reader().all())) {
            return Heatmap.draw(context, query);
        }
        if (query.size() % STORED_SIZE_STEP == 0) {
            return loadOrBuild(context, query);
        }
        Key key = new Key(context.network().id(), query);
        Heatmap map = recent.getIfPresent(key);
        if (map == null) {
            map = Heatmap.draw(context, query);
            recent.put(key, map);
        }
        return map;
    }

    private static Heatmap loadOrBuild(ViewContext context, HeatmapQuery query) throws IOException {
        String name = "heatmap-" + query.size() + "-" + query.scale() + "-" + query.order();
        context.arena().heap((long) query.width() * query.height());
        return context.summaries().get(context.network(), name.toLowerCase(Locale.ROOT), Heatmap::read, () -> {
            Heatmap map = Heatmap.draw(context, query);
            return new Summaries.Built<>(map, map::write);
        });
    }

    private record Key(String network, HeatmapQuery query) {}
}
