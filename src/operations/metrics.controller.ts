import { Controller, Header } from '@nestjs/common';
import { Route } from '../infrastructure/http/route.js';
import { Metrics } from './metrics.js';

@Controller()
export class MetricsController {
  constructor(private readonly metrics: Metrics) {}

  @Route('GET /metrics', {
    summary: 'Scrape metrics for Prometheus',
    who: ['operator'],
    page: true,
    returns: 'text/plain',
    unmetered: true,
  })
  @Header('content-type', 'text/plain; version=0.0.4; charset=utf-8')
  getMetrics(): Promise<string> {
    return this.metrics.scrape();
  }
}
