import type { DynamicModule } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { type FastifyInstance, type FastifyReply, type FastifyRequest, LogController } from 'fastify';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Gate } from '../accounts/gate.js';
import { Metrics } from '../operations/metrics.js';
import { mountQueueBoard } from '../operations/queue-board.js';
import { Database } from '../infrastructure/database/database.js';
import { ProblemFilter, sendProblem } from '../infrastructure/http/problem.filter.js';
import { ValidationPipe } from '../infrastructure/http/validation.pipe.js';
import { nestLogger } from '../infrastructure/log.js';
import type { Resources } from '../infrastructure/infrastructure.module.js';
import { Timers } from '../infrastructure/queue/timers.js';
import { routable } from '../web/kit/addresses.js';
import { readBodies } from './bodies.js';
import { shareFairly } from './fair-shares.js';
import { mountOpenApi } from './openapi.js';
import { setSecurityHeaders } from './security-headers.js';
import { answerToolPreflights } from './tool-preflights.js';

export async function createHttpServer(
  root: DynamicModule,
  { settings, log }: Resources,
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    loggerInstance: log,
    // Fastify's own lines carry the whole URL. Ours name the route.
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'requestId' }),
    genReqId: requestId,
    // An external id may have 200 characters of any kind.
    routerOptions: { maxParamLength: 2500 },
    requestTimeout: 600_000,
    trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
    // A request that arrives during a stop is still answered, and its connection then closed.
    return503OnClosing: false,
    rewriteUrl: ({ url = '' }: IncomingMessage) => routable(url),
    frameworkErrors: (error: Error, _request: FastifyRequest, reply: FastifyReply) =>
      sendProblem(reply, error),
  });
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    logger: nestLogger(log),
    bodyParser: false,
    abortOnError: false,
  });
  const server = adapter.getInstance<FastifyInstance>();
  setSecurityHeaders(app, settings.corsOrigins);
  guardRequests(server, app.get(Gate));
  answerToolPreflights(server, app.get(Database));
  const holdMemory = shareFairly(server, settings);
  readBodies(server, app.get(Database), holdMemory);
  observeResponses(server, app.get(Metrics));
  drainOnClose(server);
  app.useGlobalPipes(new ValidationPipe()).useGlobalFilters(new ProblemFilter());
  mountOpenApi(app);
  await mountQueueBoard(server, app.get(Timers), app.get(Database));
  return app;
}

function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
}

function guardRequests(server: FastifyInstance, gate: Gate): void {
  server.addHook('onRoute', (route) => {
    if (/^\/($|docs(\/|$)|openapi\.json$)/.test(route.url)) route.config = { ...route.config, who: 'anyone' };
  });
  server.addHook('onRequest', (request, reply, done) => {
    void reply.header('x-request-id', request.id).header('cache-control', 'no-store');
    // Answered here, as Bull Board would turn a thrown error into a 500 of its own.
    gate.admit(request, reply).then(
      () => done(),
      (error: unknown) => sendProblem(reply, error),
    );
  });
}

/** A connection that is busy when the stop begins would otherwise be kept alive, and hold the stop up. */
function drainOnClose(server: FastifyInstance): void {
  server.addHook('preClose', (done) => {
    setInterval(() => server.server.closeIdleConnections(), 100).unref();
    done();
  });
}

function observeResponses(server: FastifyInstance, metrics: Metrics): void {
  server.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { url: route = 'unknown', config } = request.routeOptions;
    const labels = { method: request.method, route, status };
    metrics.countRequest(labels, elapsedTime, config.unmetered);
    const level = config.unmetered && status === 200 ? 'debug' : 'info';
    request.log[level]({ ...labels, callerId: request.caller?.id, ms: Math.round(elapsedTime) }, 'request');
    done();
  });
}
