import { fastifyCookie } from '@fastify/cookie';
import { Module } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Database } from '../../infrastructure/database/database.js';
import { Site } from '../../infrastructure/site.js';

declare module 'fastify' {
  interface FastifyInstance {
    /** The gate's refusals and the `@Sent()` decorator run where nothing can be injected. */
    kit: { site: Site; db: Database };
  }
}

@Module({})
export class KitModule {
  constructor({ httpAdapter }: HttpAdapterHost, site: Site, db: Database) {
    const server = httpAdapter.getInstance<FastifyInstance>();
    // The plugin's hook is off, so that the API reads no cookie.
    void server.register(fastifyCookie, { hook: false });
    server.decorate('kit', { site, db });
  }
}
