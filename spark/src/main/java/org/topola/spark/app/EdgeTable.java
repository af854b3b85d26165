package org.topola.spark.app;

import static org.apache.spark.sql.functions.bool_and;
import static org.apache.spark.sql.functions.bool_or;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.topola.method.internal.cluster.EntryChunk;
import org.topola.method.internal.cluster.ShippedNetwork;
import org.topola.method.internal.cluster.ShippingWriter;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * A table of edges as a network. It follows the service's reading of an edge list in the order of the nodes, the direction
 * and the sums of repeated edges, because all of them can change a result.
 *
 * @param entries the columns source and target as indices, weight, and position
 */
record EdgeTable(NodeAxis rows, NodeAxis columns, Dataset<Row> entries, boolean twoMode, Consumer<String> warn) {
    private static final Column SOURCE = col("source");
    private static final Column TARGET = col("target");
    private static final Column WEIGHT = col("weight");
    private static final Column POSITION = col("position");
    private static final String INTEGER = "\\A-?[0-9]{1,18}\\z";

    static EdgeTable read(String path, TableOptions options, SparkSession spark, Consumer<String> warn)
            throws IOException {
        Dataset<Row> text = EdgeColumns.select(TableFiles.open(path, options, spark), options, warn)
                .persist(StorageLevel.DISK_ONLY());
        Column number = WEIGHT.try_cast("double");
        boolean numbered = check(text, number, warn);
        Dataset<Row> edges = text.withColumn("weight", coalesce(nanvl(number, lit(0.0)), lit(0.0)));

        // Nodes are in numerical order if every name is an integer, and otherwise in order of appearance.
        Dataset<Row> nodes = edges.select(
                        SOURCE.as("name"),
                        POSITION.multiply(2).as("at"),
                        lit(true).as("isSource"))
                .union(edges.select(TARGET, POSITION.multiply(2).plus(1), lit(false)))
                .groupBy("name")
                .agg(
                        min("at").as("at"),
                        bool_or(col("isSource")).as("isSource"),
                        bool_or(not(col("isSource"))).as("isTarget"));
        Column[] order = {numbered ? col("name").cast("long") : lit(false), col("at")};
        boolean twoMode = options.bipartite();
        NodeAxis rows = NodeAxis.of((twoMode ? nodes.where("isSource") : nodes).sort(order));
        NodeAxis columns = twoMode ? NodeAxis.of(nodes.where("isTarget").sort(order)) : rows;

        Dataset<Row> entries =
                columns.toIndices(rows.toIndices(edges, "source"), "target").select(SOURCE, TARGET, WEIGHT, POSITION);
        if (!twoMode && needsMirror(edges, options.directed(), warn)) {
            entries = entries.union(entries.where(SOURCE.notEqual(TARGET)).select(TARGET, SOURCE, WEIGHT, POSITION));
        }
        return new EdgeTable(rows, columns, entries, twoMode, warn);
    }

    /** Writes the network for the executors, one partition at a time. */
    ShippedNetwork ship(boolean withLabels, Path folder) throws IOException {
        LongAccumulator repeats = entries.sparkSession().sparkContext().longAccumulator();
        JavaRDD<EntryChunk> chunks = entries.repartitionByRange(SOURCE)
                .sortWithinPartitions(SOURCE, TARGET, POSITION)
                .javaRDD()
                .mapPartitions(sorted -> new SummedEntries(sorted, repeats))
                .persist(StorageLevel.DISK_ONLY());
        chunks.count(); // Sorts all partitions at once, and not each in its turn.
        if (!repeats.isZero()) {
            warn.accept("Repeated edges were added up.");
        }
        try (ShippingWriter writer = new ShippingWriter(folder)) {
            for (Iterator<EntryChunk> next = chunks.toLocalIterator(); next.hasNext(); ) {
                writer.add(next.next());
            }
            chunks.unpersist();
            if (withLabels) {
                writer.addLabels(rows.iterator());
                if (twoMode) {
                    writer.addLabels(columns.iterator());
                }
            }
            return writer.written(rows.size(), columns.size(), false, !twoMode);
        }
    }

    /** Refuses a table with a bad row, and returns whether every node's name is an integer. */
    private static boolean check(Dataset<Row> text, Column number, Consumer<String> warn) {
        Column missing = WEIGHT.isNull().or(WEIGHT.rlike("(?i)\\A(|NA|NaN|null)\\z"));
        Column bad =
                not(missing).and(number.isNull().or(number.isin(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)));
        Row found = text.agg(
                        count(lit(1)),
                        count_if(coalesce(SOURCE, lit(""))
                                .equalTo("")
                                .or(coalesce(TARGET, lit("")).equalTo(""))),
                        min(when(bad, WEIGHT)),
                        count_if(missing),
                        bool_and(SOURCE.rlike(INTEGER).and(TARGET.rlike(INTEGER))))
                .first();
        if (found.getLong(0) == 0) {
            throw Code.UNSUITABLE_MATRIX.because("The table has no rows, so the network has no edges.");
        }
        if (found.getLong(1) > 0) {
            throw Code.UNREADABLE_FILE.because("The source or the target is empty in " + Wording.count(found.getLong(1))
                    + " of the table's rows. Remove those rows, or set 'source' and 'target' to other columns.");
        }
        if (!found.isNullAt(2)) {
            throw Code.UNREADABLE_FILE.because("The weight " + Wording.quote(found.getString(2))
                    + " is not a finite number. Correct it, or set 'weight' to another column or to none.");
        }
        if (found.getLong(3) > 0) {
            warn.accept("Missing values (empty, NA or NaN) were read as 0: " + Wording.count(found.getLong(3))
                    + " in all.");
        }
        return found.getBoolean(4);
    }

    private static boolean needsMirror(Dataset<Row> edges, @Nullable Boolean directed, Consumer<String> warn) {
        if (Boolean.TRUE.equals(directed)) {
            return false;
        }
        Column forward = col("forward");
        Column backward = col("backward");
        Row pairs = edges.where(SOURCE.notEqual(TARGET))
                .groupBy(least(SOURCE, TARGET), greatest(SOURCE, TARGET))
                .agg(
                        sum(when(SOURCE.lt(TARGET), WEIGHT)).as("forward"),
                        sum(when(SOURCE.gt(TARGET), WEIGHT)).as("backward"))
                .agg(
                        count_if(forward.isNotNull().and(backward.isNotNull())),
                        count_if(not(forward.eqNullSafe(backward))))
                .first();
        boolean anyBothWays = pairs.getLong(0) > 0;
        boolean symmetric = pairs.getLong(1) == 0;
        if (directed != null) {
            if (symmetric) {
                warn.accept("Every edge is listed both ways with the same weight, and was counted once.");
            }
            return !symmetric;
        }
        if (!anyBothWays) {
            warn.accept("No pair is listed both ways, so the edges were read as undirected and mirrored."
                    + " Set directed=true to keep them as written.");
        } else if (!symmetric) {
            warn.accept("Some pairs are listed both ways, so the edges were read as directed."
                    + " Set directed=false to make them undirected.");
        }
        return !anyBothWays;
    }
}
