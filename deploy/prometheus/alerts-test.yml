rule_files:
  - alerts.yml

tests:
  - name: a healthy service raises nothing
    interval: 1m
    input_series:
      - { series: 'up{job="topola", role="api"}', values: 1x20 }
      - { series: 'topola_workers_max{role="worker"}', values: 2x20 }
      - { series: 'topola_ready{part="db"}', values: 1x20 }
      - { series: topola_queue_depth, values: 10x20 }
      - { series: topola_queue_capacity, values: 1000x20 }
      - { series: topola_attempts_lost_total, values: 0x10 1x10 }
      - { series: 'topola_jobs_total{outcome="succeeded"}', values: 0+100x20 }
      - { series: 'topola_jobs_total{outcome="failed"}', values: 0+1x20 }
      - { series: 'topola_server_errors_total{status="500"}', values: 0x20 }
    promql_expr_test:
      - { expr: count(ALERTS), eval_time: 20m, exp_samples: [] }

  - name: a service in every kind of trouble raises all seven alerts
    interval: 1m
    input_series:
      - { series: 'up{job="topola", role="api"}', values: 0x20 }
      - { series: 'topola_workers_max{role="api"}', values: 0x20 }
      - { series: 'topola_ready{part="db"}', values: 0x20 }
      - { series: topola_queue_depth, values: 900x20 }
      - { series: topola_queue_capacity, values: 1000x20 }
      - { series: topola_attempts_lost_total, values: 0+1x20 }
      - { series: 'topola_jobs_total{outcome="succeeded"}', values: 0+1x20 }
      - { series: 'topola_jobs_total{outcome="failed"}', values: 0+1x20 }
      - { series: 'topola_server_errors_total{status="500"}', values: 0+1x20 }
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{ labels: "{}", value: 7 }]

  # Every series here starts at 0. ComposeIT checks that the service's do too, since rate() would miss one born at 1.
  - name: a single 500 raises its alert, which later ends
    interval: 1m
    input_series:
      - { series: 'topola_server_errors_total{status="500"}', values: 0x9 1x10 }
    promql_expr_test:
      - expr: count(ALERTS{alertname="TopolaServerErrors", alertstate="firing"})
        eval_time: 11m
        exp_samples: [{ labels: "{}", value: 1 }]
      - { expr: 'count(ALERTS{alertname="TopolaServerErrors"})', eval_time: 20m, exp_samples: [] }
