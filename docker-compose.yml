# TopoLa for a team. docs/operations.md says how to write the .env file that holds the secrets.
# The API and each worker may take TOPOLA_MEMORY (4g), so 12 GB with two workers. The other services come on top.
x-settings: &settings
  MANAGEMENT_SERVER_ADDRESS: 0.0.0.0
  MANAGEMENT_SERVER_PORT: "8081"
  SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
  SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/topola
  SPRING_DATASOURCE_USERNAME: topola
  TOPOLA_LIMITS_STORED_BYTES: 100GB
  TOPOLA_SPARK_CONF_SPARK_EXECUTOR_MEMORY: ${SPARK_MEMORY:-2g}
  TOPOLA_SPARK_MASTER: ${TOPOLA_SPARK_MASTER:-}
  TOPOLA_STORE_ACCESS_KEY: ${S3_ACCESS_KEY:?Set it in .env}
  TOPOLA_STORE_BUCKET: topola
  TOPOLA_STORE_ENDPOINT: http://seaweedfs:8333
  TOPOLA_STORE_SECRET_KEY: ${S3_SECRET_KEY:?Set it in .env}

# docs/spark.md says how to turn this profile on.
x-spark: &spark
  build:
    context: .
    target: service-spark
  entrypoint: /opt/spark/bin/spark-class
  restart: unless-stopped
  healthcheck:
    disable: true
  cap_drop:
    - ALL
  profiles:
    - spark
  security_opt:
    - no-new-privileges:true

x-topola: &topola
  build:
    context: .
    target: service${TOPOLA_SPARK_MASTER:+-spark}
  depends_on:
    postgres:
      condition: service_healthy
    seaweedfs:
      condition: service_healthy
  restart: unless-stopped
  cap_drop:
    - ALL
  mem_limit: ${TOPOLA_MEMORY:-4g}
  security_opt:
    - no-new-privileges:true
  stop_grace_period: 45s

name: topola

services:
  api:
    <<: *topola
    environment:
      <<: *settings
      TOPOLA_ROLE: api
      TOPOLA_SECURITY_KEYS_TEAM: ${TOPOLA_KEY:?Set it in .env}
    ports:
      - '127.0.0.1:8080:8080'

  worker:
    <<: *topola
    environment:
      <<: *settings
      SERVER_ADDRESS: 127.0.0.1
      TOPOLA_ROLE: worker

  postgres:
    image: postgres:18.6-alpine
    volumes:
      - postgres:/var/lib/postgresql
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
      POSTGRES_USER: topola
    command: postgres -c max_connections=300
    restart: unless-stopped
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username topola
      interval: 5s
      retries: 24

  seaweedfs:
    image: chrislusf/seaweedfs:4.53
    depends_on:
      postgres:
        condition: service_healthy
    volumes:
      - seaweedfs:/data
    environment:
      AWS_ACCESS_KEY_ID: ${S3_ACCESS_KEY:?Set it in .env}
      AWS_SECRET_ACCESS_KEY: ${S3_SECRET_KEY:?Set it in .env}
      # SeaweedFS's own list of objects is not synced to disk. Older stacks stay on it until they name a database.
      WEED_LEVELDB2_ENABLED: ${SEAWEEDFS_DATABASE:+false}
      WEED_POSTGRES2_CREATETABLE: >-
        create table if not exists "%s" (dirhash bigint, name text collate "C", directory text, meta bytea,
        primary key (dirhash, name))
      WEED_POSTGRES2_DATABASE: ${SEAWEEDFS_DATABASE:-}
      WEED_POSTGRES2_ENABLED: ${SEAWEEDFS_DATABASE:+true}
      WEED_POSTGRES2_HOSTNAME: postgres
      WEED_POSTGRES2_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
      WEED_POSTGRES2_PORT: "5432"
      WEED_POSTGRES2_SSLMODE: disable
      WEED_POSTGRES2_USERNAME: topola
    command: mini -dir=/data -webdav=false -admin.ui=false -master.telemetry=false
    restart: unless-stopped
    healthcheck:
      test: wget -q -O /dev/null http://127.0.0.1:8333/healthz
      interval: 5s
      retries: 24

  spark-master:
    <<: *spark
    command: org.apache.spark.deploy.master.Master --host spark-master

  spark-worker:
    <<: *spark
    depends_on:
      - spark-master
    command: org.apache.spark.deploy.worker.Worker --memory ${SPARK_MEMORY:-2g} --work-dir /data spark://spark-master:7077

  prometheus:
    image: prom/prometheus:v3.15.0
    volumes:
      - ./deploy/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    ports:
      - '127.0.0.1:9090:9090'
    restart: unless-stopped

  grafana:
    image: grafana/grafana:13.2.3
    depends_on:
      - prometheus
    volumes:
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - grafana:/var/lib/grafana
    environment:
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/service.json
      # The _SYNC form of this setting would stop Grafana from starting without the internet.
      GF_PLUGINS_PREINSTALL: yesoreyeram-infinity-datasource@4.1.1
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?Set it in .env}
      TOPOLA_KEY: ${TOPOLA_KEY:?Set it in .env}
    ports:
      - '127.0.0.1:3000:3000'
    restart: unless-stopped

volumes:
  grafana:
  postgres:
  prometheus:
  seaweedfs:
