-- Writes the Parquet fixtures, with a program that shares no code with our reader. Run it here: duckdb < parquet.sql
CREATE TABLE edges AS FROM (VALUES ('a', 'b', 0.5::DOUBLE), ('b', 'é', 2), ('a', NULL, 1)) AS t(source, target, weight);
COPY edges TO 'snappy.parquet' (COMPRESSION snappy);
COPY edges TO 'gzip.parquet' (COMPRESSION gzip);
COPY edges TO 'zstd.parquet' (COMPRESSION zstd, PARQUET_VERSION v2);
COPY edges TO 'lz4.parquet' (COMPRESSION lz4_raw);
COPY edges TO 'plain.parquet' (COMPRESSION uncompressed);
COPY edges TO 'brotli.parquet' (COMPRESSION brotli);

-- A matrix as pandas stores it: the index comes last, and the metadata names it.
COPY (FROM (VALUES (0::FLOAT, 1::UTINYINT, 'a'), (2.5, 0, 'b')) AS t(a, b, gene)) TO 'pandas.parquet'
  (KV_METADATA {pandas: '{"index_columns": ["gene"], "columns": []}'});

COPY (FROM (VALUES (1::BIGINT, 1, TIMESTAMP '2020-01-01', 4.5::DECIMAL(20, 1), ['x']), (1, 2, TIMESTAMP '2020-01-02', 3, []))
  AS t(userId, movieId, seen, rating, tags)) TO 'ratings.parquet';
