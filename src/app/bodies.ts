import { errorCodes, type FastifyInstance, type FastifyRequest } from 'fastify';
import type { IncomingMessage } from 'node:http';
import { parseBody } from '../infrastructure/http/json-body.js';
import { invalidField } from '../infrastructure/http/problem.js';
import { Upload } from '../infrastructure/http/upload.js';
import { refuseStrayInput } from '../infrastructure/http/validation.pipe.js';

const MIB = 1024 * 1024;

/** Reads each body as its route declares it: as JSON, as the bytes of a file, or onto disk. */
export function readBodies(server: FastifyInstance): void {
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', async (request: FastifyRequest, body: IncomingMessage) => {
    const { file, form, upload } = request.routeOptions.config;
    const declaredBytes = Number(request.headers['content-length'] ?? 0);
    if (upload) {
      const stored = new Upload();
      return stored.receive(body, declaredBytes, upload).catch(async (error: unknown) => {
        await stored.remove();
        throw body.destroyed ? cutShort() : error;
      });
    }
    const bytes = await readBytes(body, declaredBytes, file ? 20 * MIB : MIB);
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

function readBytes(body: IncomingMessage, declaredBytes: number, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (declaredBytes > limit) return reject(new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE());
    const pieces: Buffer[] = [];
    let size = 0;
    body.on('data', (piece: Buffer) => {
      size += piece.length;
      if (size <= limit) pieces.push(piece);
      else reject(new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE());
    });
    body.on('end', () => resolve(Buffer.concat(pieces))).on('error', () => reject(cutShort()));
  });
}

function cutShort(): Error {
  return invalidField('', 'was cut short');
}
