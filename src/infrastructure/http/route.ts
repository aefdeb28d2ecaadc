import { applyDecorators, Delete, Get, HttpCode, Patch, Post, Put, UseInterceptors } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyContextConfig, FastifyReply } from 'fastify';
import type { Role, SessionScope } from './caller.js';
import { OperatorTrailInterceptor } from './operator-trail.js';
import type { Problem } from './problem.js';
import { documentRoute, type RouteDocs } from './route-docs.js';
import { TransactionInterceptor } from './transaction.interceptor.js';
import type { UploadLimit } from './upload.js';

const METHODS = { GET: Get, POST: Post, PUT: Put, PATCH: Patch, DELETE: Delete };
type Method = keyof typeof METHODS;

export interface RouteSpec extends RouteDocs {
  who: readonly Role[] | 'anyone';
  /** The token of the hire in its path stands in for the worker's key. */
  takesToken?: boolean;
  /** Opened in a browser, so it also takes the key as a Basic password. */
  page?: boolean;
  /** The answer holds a secret, which an idempotency record must not keep. */
  secret?: boolean;
  /** The body is an import: up to 20 MiB, and handed over as bytes. */
  file?: boolean;
  /** The body is large, and handed over as an `Upload`. The service reads it, then calls `runRoute`. */
  upload?: UploadLimit;
  /** The answer is streamed, however large. A caller has a few of these at a time. */
  download?: boolean;
  /** A read that goes into the operator's log, as their every change does. */
  logged?: boolean;
  /** With `ownTransaction`: the route calls `runRoute` itself, and so takes an Idempotency-Key. */
  repeatable?: boolean;
  /** Exempt from the rate limit. */
  unmetered?: boolean;
  /** The service opens the transaction. Every other route that writes runs in one, and gets it with `@Tx()`. */
  ownTransaction?: boolean;
  /** For the sites' pages: settings that replace those derived from the other fields. */
  config?: FastifyContextConfig;
}

declare module 'fastify' {
  interface FastifyContextConfig extends Partial<
    Pick<RouteSpec, 'who' | 'takesToken' | 'page' | 'file' | 'upload' | 'download' | 'unmetered'>
  > {
    /** The caller comes from a session in this scope, and never from a key. */
    session?: SessionScope;
    /** Its address holds its authority, and so another site may send it. */
    anySite?: boolean;
    /** The body is a form, handed over as bytes. */
    form?: boolean;
    /** Answers a problem in place of the JSON document. */
    showProblem?: (reply: FastifyReply, problem: Problem) => void;
    idempotent?: boolean;
    takesBody?: boolean;
    takesQuery?: boolean;
  }
}

/** Declares a route: its address, who may call it, and its entry in the OpenAPI document. */
export function Route(address: `${Method} /${string}`, spec: RouteSpec): MethodDecorator {
  const [method, path] = address.split(' ') as [Method, string];
  const { who, takesToken, page, file, upload, download, unmetered, status = 200 } = spec;
  const transactional = method !== 'GET' && !spec.ownTransaction && !upload;
  const idempotent =
    method === 'POST' &&
    (transactional || upload !== undefined || spec.repeatable === true) &&
    !spec.secret &&
    !page;

  return (target, name, descriptor) => {
    const parameters = Object.keys(
      (Reflect.getMetadata(ROUTE_ARGS_METADATA, target.constructor, name) as object | undefined) ?? {},
    );
    const takes = (kind: RouteParamtypes): boolean => parameters.some((key) => key.startsWith(`${kind}:`));
    const takesBody = takes(RouteParamtypes.BODY);
    const takesQuery = takes(RouteParamtypes.QUERY);
    const config = {
      who,
      takesToken,
      page,
      file,
      upload,
      download,
      unmetered,
      idempotent,
      takesBody,
      takesQuery,
    };
    applyDecorators(
      METHODS[method](path),
      HttpCode(status),
      RouteConfig({ ...config, ...spec.config }),
      ...(transactional ? [UseInterceptors(TransactionInterceptor)] : []),
      ...(spec.logged ? [UseInterceptors(OperatorTrailInterceptor)] : []),
      ...documentRoute(spec, {
        path,
        who,
        takesToken,
        page,
        unmetered,
        idempotent,
        writes: method !== 'GET',
      }),
    )(target, name, descriptor);
  };
}
