global:
  scrape_interval: 15s
  scrape_timeout: 15s # a process answers slowly while its database or store is unavailable
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: topola
    metrics_path: /actuator/prometheus
    # Compose gives a service's name one address for each of its containers.
    dns_sd_configs:
      - names: [api, worker]
        type: A
        port: 8081
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: role
