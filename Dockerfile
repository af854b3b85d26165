FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -DskipTests -Dmaven.test.skip -Dspotless.check.skip -Djacoco.skip package

FROM build AS build-spark
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -Dmaven.test.skip -Dspotless.check.skip -f spark/pom.xml package

FROM eclipse-temurin:25-jre-noble AS service
# OpenBLAS is unpacked into the user's home.
RUN useradd --uid 10001 --create-home topola && install -d -o topola /data
COPY --from=build /build/target/topola.jar /opt/topola.jar
USER 10001
WORKDIR /data
VOLUME /data

# The heap takes a quarter of the container's limit, and the memory budget what is left after 256 MB for the JVM.
# Sparse matrices are on the heap, so 50 suits a service that mostly runs jobs with `top`.
ENV JDK_JAVA_OPTIONS=-XX:MaxRAMPercentage=25 \
    MALLOC_ARENA_MAX=2 \
    SERVER_ADDRESS=0.0.0.0 \
    TOPOLA_DATA_DIR=/data
EXPOSE 8080

# The image has neither curl nor wget.
HEALTHCHECK --interval=10s --timeout=15s --start-period=60s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/${SERVER_PORT:-8080} && printf 'GET /readyz HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200'"]
ENTRYPOINT ["java", "-jar", "/opt/topola.jar"]

# The service with Spark, which runs on a Java of its own. The image also serves as Spark's master and workers.
FROM service AS service-spark
COPY --from=build /opt/java/openjdk /opt/spark-java
COPY --from=build-spark /build/spark/target/spark-home /opt/spark
COPY --from=build-spark /build/spark/target/topola-spark.jar /opt/topola-spark.jar
ENV JAVA_HOME=/opt/spark-java \
    TOPOLA_SPARK_HOME=/opt/spark \
    TOPOLA_SPARK_JAR=/opt/topola-spark.jar

# The last stage is the default.
FROM service
