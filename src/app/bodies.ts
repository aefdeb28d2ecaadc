import { errorCodes, type FastifyInstance, type FastifyRequest } from 'fastify';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import type { Database } from '../infrastructure/database/database.js';
import { isRepeat } from '../infrastructure/http/idempotency.js';
import { parseBody } from '../infrastructure/http/json-body.js';
import { invalidField } from '../infrastructure/http/problem.js';
import { Upload, type UploadLimit } from '../infrastructure/http/upload.js';
import { readId, refuseStrayInput } from '../infrastructure/http/validation.pipe.js';
import type { Hold } from './fair-shares.js';

const MIB = 1024 * 1024;
const IMPORT = { what: 'An import', maxBytes: 20 * MIB };

/**
 * Reads each body as its route declares it: as JSON, as the bytes of a file, or onto disk. Whatever is large goes to
 * disk while it arrives, so that a slow sender holds no memory.
 */
export function readBodies(server: FastifyInstance, db: Database, holdMemory: Hold): void {
  async function readImport(
    request: FastifyRequest,
    body: IncomingMessage,
    declaredBytes: number,
  ): Promise<Buffer> {
    const stored = await receive(body, declaredBytes, IMPORT);
    return holdMemory(request)
      .then(() => readFile(stored.path))
      .finally(() => stored.remove());
  }

  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', async (request: FastifyRequest, body: IncomingMessage) => {
    const { file, form, upload } = request.routeOptions.config;
    const declaredBytes = Number(request.headers['content-length'] ?? 0);
    if (upload) {
      if (upload.admit && !(await isRepeat(db, request)))
        await upload.admit(db, request.caller!, readId((request.params as { id: string }).id));
      return receive(body, declaredBytes, upload);
    }
    const bytes = await (file ? readImport(request, body, declaredBytes) : readBytes(body, declaredBytes));
    if (form) return bytes;
    return request.is404 ? undefined : parseBody(bytes, request.headers['content-type'], file);
  });
  server.addHook('preValidation', (request, reply, done) => {
    const { body } = request;
    if (body instanceof Upload) {
      if (request.socket.destroyed) void body.remove();
      else reply.raw.once('close', () => void body.remove());
    }
    refuseStrayInput(request);
    done();
  });
}

function receive(body: IncomingMessage, declaredBytes: number, limit: UploadLimit): Promise<Upload> {
  const stored = new Upload();
  return stored.receive(body, declaredBytes, limit).catch(async (error: unknown) => {
    await stored.remove();
    throw body.destroyed ? cutShort() : error;
  });
}

function readBytes(body: IncomingMessage, declaredBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (declaredBytes > MIB) return reject(new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE());
    const pieces: Buffer[] = [];
    let size = 0;
    body.on('data', (piece: Buffer) => {
      size += piece.length;
      if (size <= MIB) pieces.push(piece);
      else reject(new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE());
    });
    body.on('end', () => resolve(Buffer.concat(pieces))).on('error', () => reject(cutShort()));
  });
}

function cutShort(): Error {
  return invalidField('', 'was cut short');
}
