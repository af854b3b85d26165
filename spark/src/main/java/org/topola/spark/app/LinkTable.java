package org.topola.spark.app;

import static org.apache.spark.sql.functions.bool_or;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.topola.method.internal.cluster.Schedule;
import org.topola.method.internal.cluster.ScoredBlocks;
import org.topola.problem.Code;

/** A job's result as a table, which the executors compute and write. None of it passes through the driver. */
final class LinkTable {
    private static final Column WEIGHT = col("weight");

    private LinkTable() {}

    /** All links of a node are in one file, and the best come first. */
    static void write(SparkScoring scoring, EdgeTable input, String output, SparkSession spark) {
        Schedule schedule = scoring.schedule();
        JavaRDD<Row> kept = scoring.blocks(JavaSparkContext.fromSparkContext(spark.sparkContext()))
                .flatMap(blocks -> links(blocks, scoring));
        Dataset<Row> links =
                spark.createDataFrame(kept, StructType.fromDDL("source int, target int, weight double, known boolean"));
        if (schedule.mirrored()) {
            // A pair that both its nodes kept gets the mean, with the arithmetic of MatrixOps.union.
            Column mean =
                    when(count(WEIGHT).equalTo(2), sum(WEIGHT.multiply(0.5))).otherwise(sum(WEIGHT));
            links = links.groupBy("source", "target")
                    .agg(mean.as("weight"), bool_or(col("known")).as("known"))
                    .where(WEIGHT.notEqual(0));
        }
        NodeAxis targets = schedule.inputAxes() ? input.columns() : input.rows();
        input.rows()
                .toNames(targets.toNames(links, "target"), "source")
                .select(
                        col("source"),
                        col("target"),
                        WEIGHT.multiply(Math.scalb(1.0, schedule.exponent())).as("weight"),
                        col("known"))
                .repartition(col("source"))
                .sortWithinPartitions(col("source"), WEIGHT.desc(), col("target"))
                .write()
                .parquet(output);
    }

    private static Iterator<Row> links(ScoredBlocks blocks, SparkScoring scoring) {
        List<Row> links = new ArrayList<>();
        scoring.worker().forEachLink(blocks, (source, target, weight, known) -> {
            if (!Double.isFinite(Math.scalb(weight, scoring.schedule().exponent()))) {
                throw Code.NUMERICAL_FAILURE.because("'" + scoring.job().method()
                        + "' left the range of a double. Scale the weights closer to 1 and try again.");
            }
            links.add(RowFactory.create(source, target, weight, known));
            if (scoring.schedule().mirrored()) {
                links.add(RowFactory.create(target, source, weight, known));
            }
        });
        return links.iterator();
    }
}
