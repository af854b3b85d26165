# docs/configuration.md lists the topola.* settings and their defaults.
topola:
  data-dir: topola-data

server:
  address: 127.0.0.1
  compression:
    enabled: true
    mime-types: >
      application/json, application/xml, application/graphml+xml, application/yaml,
      text/csv, text/plain, text/html, text/css, text/javascript, image/svg+xml
  tomcat:
    threads:
      max: 400 # up to 300 of them may be holding an answer for "Prefer: wait"
    connection-timeout: 60s # also ends an upload that stalls
    max-swallow-size: 256MB # lets a client that is still sending hear why it was refused

spring:
  application:
    name: topola
  main:
    banner-mode: off
  autoconfigure:
    exclude:
      - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
      - org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
  servlet:
    multipart:
      enabled: false # the upload routes read their forms themselves
  mvc:
    formcontent:
      filter:
        enabled: false
  datasource:
    hikari:
      maximum-pool-size: 16
      minimum-idle: 2
      connection-timeout: 4000
      validation-timeout: 2000
  flyway:
    locations: classpath:db/{vendor}
    connect-retries: 8
  task:
    scheduling:
      pool:
        size: 3 # a long sweep must not hold up progress and cancellation

management:
  endpoints:
    web:
      exposure:
        include: health, prometheus
  endpoint:
    health:
      show-details: always
      probes:
        enabled: true
        add-additional-paths: true # /livez and /readyz stay on the main port when there is a management port
      group:
        readiness:
          include: readinessState, db, disk, store
          additional-path: server:/readyz
  observations:
    enable:
      spring.security: false # a series for each filter, which nothing reads
  metrics:
    distribution:
      slo:
        http.server.requests: 2ms, 5ms, 10ms, 25ms, 50ms, 100ms, 250ms, 500ms, 1s, 2500ms, 10s, 60s
  health: # these would show paths and addresses
    db:
      enabled: false
    diskspace:
      enabled: false
    ssl:
      enabled: false

logging:
  level:
    org.flywaydb: warn
    com.github.kagkarlsson: warn
    io.jhdf: warn
