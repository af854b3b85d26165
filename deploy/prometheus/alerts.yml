groups:
  - name: topola
    rules:
      - alert: TopolaApiDown
        expr: absent(up{job="topola", role="api"} == 1)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No API node answers.

      - alert: TopolaNoWorkers
        expr: sum(topola_workers_max) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No process runs jobs, so they wait.

      - alert: TopolaNotReady
        expr: topola_ready == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "The {{ $labels.part }} of {{ $labels.instance }} is full or unavailable. Its log says why."

      - alert: TopolaQueueNearlyFull
        expr: max(topola_queue_depth / topola_queue_capacity) > 0.8
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The queue is over 80% full. Add workers.

      - alert: TopolaWorkersDying
        expr: sum(increase(topola_attempts_lost_total[15m])) > 1.5
        labels: { severity: warning }
        annotations:
          summary: Jobs keep losing their workers. Compare the memory budget with the memory that is really free.

      - alert: TopolaJobsFailing
        expr: >
          sum(increase(topola_jobs_total{outcome="failed"}[15m])) > 5
          and sum(rate(topola_jobs_total{outcome="failed"}[15m])) > 0.2 * sum(rate(topola_jobs_total[15m]))
        labels: { severity: warning }
        annotations:
          summary: More than a fifth of jobs fail.

      - alert: TopolaServerErrors
        expr: sum(rate(topola_server_errors_total{status="500"}[5m])) > 0
        labels: { severity: warning }
        annotations:
          summary: Requests end in 500, from a damaged object or a fault. The API's log says which.
