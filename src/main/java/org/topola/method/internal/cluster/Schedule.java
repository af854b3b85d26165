package org.topola.method.internal.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.topola.method.internal.rows.Memo;

/**
 * What one executor found out for all: the memo with the trained model, the tasks, and how to finish their result.
 *
 * @param used the parameters, with every automatic choice replaced by the value chosen
 * @param mirrored whether a kept pair is stored both ways with one value
 * @param inputAxes whether the result's columns are those of the input, and not its rows
 * @param exponent the finished result is multiplied by this power of two
 */
public record Schedule(
        Memo memo, List<BlockRange> tasks, Map<String, Object> used, boolean mirrored, boolean inputAxes, int exponent)
        implements Serializable {}
