package org.topola.job;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.topola.method.Pipeline;
import org.topola.network.Network;

/** The output of a successful run. Its result, if there is one, is stored but not yet published. */
record Success(
        Pipeline used, Map<String, Object> report, @Nullable Network result) {}
