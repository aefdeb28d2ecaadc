# Example Prometheus rules, for a scrape job named crewbid.
groups:
  - name: crewbid
    rules:
      - alert: CrewbidDown
        expr: up{job="crewbid"} == 0
        for: 1m
        labels: { severity: page }
        annotations:
          summary: An API process is not answering
          description: >-
            Read the process's last line on standard error, and restart it.
      - alert: CrewbidTargetGone
        expr: absent(up{job="crewbid"}) or (max_over_time(up{job="crewbid"}[15m]) unless up{job="crewbid"})
        for: 1m
        labels: { severity: page }
        annotations:
          summary: An API process is no longer among the targets
          description: >-
            Find the process that left. After a planned scale-down this ends by itself in 15 minutes.
      - alert: CrewbidDatabaseDown
        expr: min(crewbid_database_up) == 0
        for: 1m
        labels: { severity: page }
        annotations:
          summary: PostgreSQL is not answering, so no bids are taken
          description: >-
            Bring PostgreSQL back, and check its disk and connection limit. Processes reconnect by themselves.
            Hires get the time back, but bidding does not, so tell requesters whose rounds closed meanwhile.
      - alert: CrewbidQueueDown
        expr: min(crewbid_queue_up) == 0
        for: 2m
        labels: { severity: page }
        annotations:
          summary: The queue is not answering, so no round clears
          description: >-
            Bring Redis back, empty if need be. Until then each process counts rate limits alone.
      - alert: CrewbidJobsStalled
        expr: max(crewbid_jobs_processes) == 0 or max(crewbid_parts_stalled) > 0
        for: 1m
        labels: { severity: page }
        annotations:
          summary: No process runs jobs, or one is alive and making no progress
          description: >-
            Start a jobs process, or ask each one's /health/ready which part is stuck. Resume a paused queue,
            or restart it.
      - alert: CrewbidPublisherStuck
        expr: max(crewbid_events_unpublished_seconds) > 60
        for: 1m
        labels: { severity: page }
        annotations:
          summary: Events reach no feed and no webhook
          description: >-
            Start a jobs process, or restart the one whose /health/ready names the publisher.
      - alert: CrewbidRoundsOverdue
        expr: max(crewbid_rounds_overdue) > 0
        for: 2m
        labels: { severity: page }
        annotations:
          summary: Rounds have closed and not cleared
          description: >-
            Check that a jobs process is running, and that the rounds queue is not paused at /admin/queues. A
            jobs process that dies on one round may need more memory.
      - alert: CrewbidRoundsFailing
        expr: max(crewbid_rounds_failing) > 0
        for: 5m
        labels: { severity: page }
        annotations:
          summary: A round fails each time that it is cleared
          description: >-
            Read the error on the console, mend its cause, and press Retry. Crewbid also retries by itself, up
            to 10 minutes apart. The budget stays held until the round clears or you cancel it.
      - alert: CrewbidBatchAlert
        expr: max(crewbid_batches_alerting) > 0
        labels: { severity: page }
        annotations:
          summary: A PayPal batch needs a person to look at it
          description: >-
            Read the batch's alert on the console, and look the batch up at PayPal.
      - alert: CrewbidHiresOverdue
        expr: max(crewbid_hires_overdue) > 0
        for: 10m
        labels: { severity: ticket }
        annotations:
          summary: Automatic approvals and expiries are late
          description: >-
            Check that a jobs process is running. At /admin/queues, see whether the hires queue is paused or
            has failed jobs.
      - alert: CrewbidAppealsWaiting
        expr: max(crewbid_appeals_overdue) > 0
        labels: { severity: ticket }
        annotations:
          summary: An appeal has waited for more than a week, and its pay is frozen
          description: >-
            Rule on it at /admin/appeals.
      - alert: CrewbidMailFailing
        expr: max(crewbid_mail_retrying) > 0
        for: 30m
        labels: { severity: ticket }
        annotations:
          summary: Mail is not going out
          description: >-
            The overview at /admin has the mail server's last answer. A message is tried for 7 days.
      - alert: CrewbidClearingSlow
        expr: max(crewbid_clearing_delay_seconds{quantile="0.95"}) > 30
        for: 15m
        labels: { severity: ticket }
        annotations:
          summary: Rounds wait long for their clearing
          description: >-
            If crewbid_clearing_duration_seconds is low and jobs are waiting, add a jobs process. If it is
            high, look at the database.
      - alert: CrewbidServerErrors
        expr: sum(increase(crewbid_server_errors_total{status="500"}[5m])) > 0
        labels: { severity: ticket }
        annotations:
          summary: Requests fail with an internal error
          description: >-
            Find "request failed" in the log. Input never causes one, so it is the database or a bug.
      - alert: CrewbidTimeouts
        expr: sum(increase(crewbid_server_errors_total{status="503"}[5m])) > 20
        labels: { severity: ticket }
        annotations:
          summary: Requests run out of time
          description: >-
            Look at the database's load and locks.
