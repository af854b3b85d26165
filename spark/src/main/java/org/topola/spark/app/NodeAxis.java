package org.topola.spark.app;

import static org.apache.spark.sql.functions.col;

import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * The rows or the columns of a network. Their names stay spread over the cluster, so that an executor's copy of the
 * network has only numbers.
 *
 * @param names in the order of their indices
 * @param table the columns name and index
 */
record NodeAxis(JavaRDD<String> names, Dataset<Row> table, int size) {
    /** Numbers the names of a sorted table. */
    static NodeAxis of(Dataset<Row> sorted) {
        // On disk, to leave the executors' heaps to the network.
        JavaRDD<String> names =
                sorted.select("name").as(Encoders.STRING()).javaRDD().persist(StorageLevel.DISK_ONLY());
        int size = Math.toIntExact(names.count());
        JavaRDD<Row> rows = names.zipWithIndex()
                .map(node -> RowFactory.create(node._1(), node._2().intValue()));
        return new NodeAxis(
                names, sorted.sparkSession().createDataFrame(rows, StructType.fromDDL("name string, index int")), size);
    }

    Iterator<String> iterator() {
        return names.toLocalIterator();
    }

    /** Replaces the names in one column by indices. */
    Dataset<Row> toIndices(Dataset<Row> edges, String column) {
        return replace(edges, column, "name", "index");
    }

    /** Replaces the indices in one column by names. */
    Dataset<Row> toNames(Dataset<Row> edges, String column) {
        return replace(edges, column, "index", "name");
    }

    private Dataset<Row> replace(Dataset<Row> edges, String column, String from, String to) {
        return edges.join(table.select(col(from).as(column), col(to)), column)
                .drop(column)
                .withColumnRenamed(to, column);
    }
}
