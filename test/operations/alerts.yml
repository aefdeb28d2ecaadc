rule_files: [../../docs/alerts.yml]
evaluation_interval: 15s
tests:
  - name: all is well
    interval: 15s
    input_series:
      - { series: 'up{job="crewbid", instance="a"}', values: '1x60' }
      - { series: 'crewbid_server_errors_total{status="500"}', values: '7x60' }
      - { series: 'crewbid_jobs_processes', values: '1x60' }
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: []
  - name: 50 server errors in one minute
    interval: 15s
    input_series:
      - { series: 'up{job="crewbid", instance="a"}', values: '1x60' }
      - { series: 'crewbid_server_errors_total{status="500"}', values: '0x8 10 25 50x40' }
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 4m
        exp_samples:
          - { labels: '{alertname="CrewbidServerErrors"}', value: 1 }
  - name: one of two targets vanishes
    interval: 15s
    input_series:
      - { series: 'up{job="crewbid", instance="a"}', values: '1x60' }
      - { series: 'up{job="crewbid", instance="b"}', values: '1x8 stale' }
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="CrewbidTargetGone"}', value: 1 }
  - name: there is no target at all
    interval: 15s
    input_series:
      - { series: 'up{job="other"}', values: '1x60' }
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="CrewbidTargetGone"}', value: 1 }
  - name: mail fails for half an hour
    interval: 1m
    input_series:
      - { series: 'up{job="crewbid", instance="a"}', values: '1x60' }
      - { series: 'crewbid_mail_retrying', values: '2x60' }
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 35m
        exp_samples:
          - { labels: '{alertname="CrewbidMailFailing"}', value: 1 }
  - name: the publisher is stuck
    interval: 15s
    input_series:
      - { series: 'up{job="crewbid", instance="a"}', values: '1x60' }
      - { series: 'crewbid_events_unpublished_seconds', values: '0+15x60' }
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="CrewbidPublisherStuck"}', value: 1 }
  - name: a part makes no progress
    interval: 15s
    input_series:
      - { series: 'up{job="crewbid", instance="a"}', values: '1x60' }
      - { series: 'crewbid_jobs_processes', values: '1x60' }
      - { series: 'crewbid_parts_stalled', values: '0x4 1x50' }
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="CrewbidJobsStalled"}', value: 1 }
  - name: an appeal has waited for a week
    interval: 15s
    input_series:
      - { series: 'up{job="crewbid", instance="a"}', values: '1x60' }
      - { series: 'crewbid_appeals_overdue', values: '0x4 1x50' }
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="CrewbidAppealsWaiting"}', value: 1 }
