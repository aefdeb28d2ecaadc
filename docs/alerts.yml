# Example Prometheus rules, for a scrape job named crewbid. operations.md says what to do about each.
groups:
  - name: crewbid
    rules:
      - alert: CrewbidDown
        expr: up{job="crewbid"} == 0
        for: 1m
        labels: { severity: page }
        annotations: { summary: An API process is not answering }
      - alert: CrewbidTargetGone
        expr: absent(up{job="crewbid"}) or (max_over_time(up{job="crewbid"}[15m]) unless up{job="crewbid"})
        for: 1m
        labels: { severity: page }
        annotations: { summary: An API process is no longer among the targets }
      - alert: CrewbidDatabaseDown
        expr: min(crewbid_database_up) == 0
        for: 1m
        labels: { severity: page }
        annotations: { summary: 'PostgreSQL is not answering, so no bids are taken' }
      - alert: CrewbidQueueDown
        expr: min(crewbid_queue_up) == 0
        for: 2m
        labels: { severity: page }
        annotations: { summary: 'The queue is not answering, so no round clears' }
      - alert: CrewbidJobsStalled
        expr: max(crewbid_jobs_processes) == 0 or max(crewbid_parts_stalled) > 0
        for: 1m
        labels: { severity: page }
        annotations: { summary: 'No process runs jobs, or one is alive and making no progress' }
      - alert: CrewbidPublisherStuck
        expr: max(crewbid_events_unpublished_seconds) > 60
        for: 1m
        labels: { severity: page }
        annotations: { summary: Events reach no feed and no webhook }
      - alert: CrewbidRoundsOverdue
        expr: max(crewbid_rounds_overdue) > 0
        for: 2m
        labels: { severity: page }
        annotations: { summary: Rounds have closed and not cleared }
      - alert: CrewbidRoundsFailing
        expr: max(crewbid_rounds_failing) > 0
        for: 5m
        labels: { severity: page }
        annotations: { summary: A round fails each time that it is cleared }
      - alert: CrewbidBatchAlert
        expr: max(crewbid_batches_alerting) > 0
        labels: { severity: page }
        annotations: { summary: A PayPal batch needs a person to look at it }
      - alert: CrewbidHiresOverdue
        expr: max(crewbid_hires_overdue) > 0
        for: 10m
        labels: { severity: ticket }
        annotations: { summary: Automatic approvals and expiries are late }
      - alert: CrewbidClearingSlow
        expr: max(crewbid_clearing_delay_seconds{quantile="0.95"}) > 30
        for: 15m
        labels: { severity: ticket }
        annotations: { summary: Rounds wait long for their clearing }
      - alert: CrewbidServerErrors
        expr: sum(increase(crewbid_server_errors_total{status="500"}[5m])) > 0
        labels: { severity: ticket }
        annotations: { summary: Requests fail with an internal error }
      - alert: CrewbidTimeouts
        expr: sum(increase(crewbid_server_errors_total{status="503"}[5m])) > 20
        labels: { severity: ticket }
        annotations: { summary: Requests run out of time }
