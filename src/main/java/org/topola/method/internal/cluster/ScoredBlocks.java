package org.topola.method.internal.cluster;

import java.io.Serializable;
import java.util.List;
import org.topola.method.internal.rows.RowBlock;

/** The result of one task. */
public record ScoredBlocks(BlockRange range, List<RowBlock> blocks) implements Serializable {}
