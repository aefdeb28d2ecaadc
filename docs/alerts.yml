# Example Prometheus rules, for a scrape job named crewbid. operations.md says what to do about each.
groups:
  - name: crewbid
    rules:
      - alert: CrewbidDown
        expr: up{job="crewbid"} == 0
        for: 1m
        labels: { severity: page }
        annotations: { summary: An API process is not answering }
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
        expr: sum(rate(crewbid_http_request_duration_seconds_count{status="500"}[5m])) > 0
        for: 5m
        labels: { severity: ticket }
        annotations: { summary: Requests fail with an internal error }
