package org.topola.spark.app;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.topola.method.JsonValues;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Opens a table in Parquet or CSV files. The content decides the format. */
final class TableFiles {
    private static final String PARQUET_MAGIC = "PAR1";

    private TableFiles() {}

    static Dataset<Row> open(String path, TableOptions options, SparkSession spark) throws IOException {
        Dataset<String> lines = spark.read().textFile(path);
        String[] files = lines.inputFiles();
        if (files.length > 0 && isParquet(new Path(URI.create(files[0])), spark)) {
            return spark.read().parquet(path);
        }
        List<String> first = lines.takeAsList(1);
        if (first.isEmpty()) {
            throw Code.UNREADABLE_FILE.because("There is no table in " + path + ": it is empty.");
        }
        String line = first.get(0);
        String delimiter = options.delimiter() != null
                ? options.delimiter()
                : Stream.of("\t", ",", ";", "|")
                        .filter(line::contains)
                        .findFirst()
                        .orElse(" ");
        return spark.read()
                .option("sep", delimiter)
                .option("header", options.header() != null ? options.header() : isHeader(line, delimiter, options))
                .option("escape", "\"")
                .option("ignoreLeadingWhiteSpace", true)
                .option("ignoreTrailingWhiteSpace", true)
                .option("mode", "FAILFAST")
                .csv(path);
    }

    private static boolean isParquet(Path file, SparkSession spark) throws IOException {
        try (InputStream in =
                file.getFileSystem(spark.sparkContext().hadoopConfiguration()).open(file)) {
            return new String(in.readNBytes(PARQUET_MAGIC.length()), US_ASCII).equals(PARQUET_MAGIC);
        }
    }

    /** A wrong guess would lose an edge or invent one, so a line that could be either is refused. */
    private static boolean isHeader(String line, String delimiter, TableOptions options) {
        List<String> cells = Pattern.compile(Pattern.quote(delimiter))
                .splitAsStream(line)
                .map(cell -> cell.replace("\"", "").strip())
                .toList();
        if (cells.stream().anyMatch(cell -> !Double.isNaN(JsonValues.numberOrNaN(cell)))) {
            return false;
        }
        if (cells.stream().anyMatch(cell -> EdgeColumns.isColumnName(cell, options))) {
            return true;
        }
        throw Code.AMBIGUOUS_FILE.because("The first line, " + Wording.quote(line)
                + ", may name the columns or be an edge. Set 'header' to true or false.");
    }
}
