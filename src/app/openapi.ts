import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { VERSION } from '../infrastructure/version.js';
import { RoundTerms } from '../rounds/rounds.dto.js';

const DESCRIPTION = `Requesters post tasks and open hiring rounds. Workers send sealed bids. When a round closes, a
truthful auction hires a crew within the budget and records the payouts.

Money is a whole number of minor units, such as cents. Times are RFC 3339, with an offset. Lists come a page
at a time, newest first unless they say otherwise. Errors are RFC 9457 problem documents with a stable \`code\`.

A platform's key can act as any account, with the header \`Crewbid-Account\`: an id, or \`ext:\` and an external id.`;

interface Schema {
  nullable?: boolean;
  allOf?: { $ref: string }[];
  properties?: Record<string, Schema>;
}

export function createDocument(app: INestApplication): OpenAPIObject {
  const head = new DocumentBuilder()
    .setTitle('Crewbid')
    .setDescription(DESCRIPTION)
    .setVersion(VERSION)
    .addBearerAuth({ type: 'http', bearerFormat: 'API key' })
    .addBasicAuth({ type: 'http', description: 'For pages: any user name, and the key as the password.' })
    .build();
  const document = SwaggerModule.createDocument(app, head, {
    operationIdFactory: (_controller, method) => method,
    // No route refers to this schema, but programs for earlier releases name it.
    extraModels: [RoundTerms],
  });
  admitNulls(document.components!.schemas as Record<string, Schema>);
  declareFiles(document);
  leaveOptionalBlank(document);
  // Generated clients take a path's parameters in the order given, and Nest lists an `id` from `@Changing()` last.
  const isId = (parameter: object): number => Number('name' in parameter && parameter.name === 'id');
  for (const { post, put, patch, delete: remove } of Object.values(document.paths))
    for (const operation of [post, put, patch, remove])
      operation?.parameters?.sort((a, b) => isId(b) - isId(a));
  return document;
}

/** In OpenAPI 3.0, a nullable field that refers to a schema admits null only if that schema does too. */
function admitNulls(schemas: Record<string, Schema>): void {
  for (const field of Object.values(schemas).flatMap(({ properties = {} }) => Object.values(properties))) {
    const name = field.allOf?.[0].$ref.split('/').at(-1);
    if (field.nullable && name) schemas[name].nullable = true;
  }
}

/** Nest gives all of a body's media types one schema, but whatever is not JSON is a file. */
function declareFiles({ paths }: OpenAPIObject): void {
  for (const operation of Object.values(paths).flatMap((path) => [path.post, path.put])) {
    const content =
      operation?.requestBody && 'content' in operation.requestBody ? operation.requestBody.content : {};
    for (const type of Object.keys(content))
      if (type !== 'application/json') content[type] = { schema: { type: 'string', format: 'binary' } };
  }
}

/** "Try it out" sends every example, so that of a cursor, a filter or a header moves into its description. */
function leaveOptionalBlank({ paths }: OpenAPIObject): void {
  const operations = Object.values(paths).flatMap((path) => [
    path.get,
    path.post,
    path.put,
    path.patch,
    path.delete,
  ]);
  for (const parameter of operations.flatMap((operation) => operation?.parameters ?? [])) {
    if ('$ref' in parameter || parameter.required) continue;
    const { example = parameter.example as unknown, ...schema } = parameter.schema as {
      example?: unknown;
      enum?: unknown;
    };
    const isWorthShowing = typeof example === 'string' && !schema.enum && parameter.name !== 'cursor';
    if (isWorthShowing) parameter.description = `${parameter.description} For example, \`${example}\`.`;
    Object.assign(parameter, { schema, example: undefined });
  }
}

export function mountOpenApi(app: INestApplication): void {
  app.getHttpAdapter().get('/', (_request, reply: FastifyReply) => void reply.redirect('/docs'));
  SwaggerModule.setup('docs', app, () => createDocument(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Crewbid API',
    // The default sends the document's address to an outside validator.
    swaggerOptions: { validatorUrl: null },
  });
}
