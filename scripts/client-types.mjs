// `npm run client` writes the client's types from the OpenAPI document. With --check it fails if they are stale.
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { readFileSync, writeFileSync } from 'node:fs';
import openapiTypes, { astToString } from 'openapi-typescript';
import { ApiModule } from '../dist/app/api.module.js';
import { createDocument } from '../dist/app/openapi.js';
import { HealthModule } from '../dist/operations/health.module.js';
import { InfrastructureModule } from '../dist/infrastructure/infrastructure.module.js';

const FILE = 'src/client/generated/schema.ts';

// A preview resolves the modules and starts none of them, so it needs no database.
const resources = { settings: {}, log: {}, database: {}, patientDatabase: {}, queueBackend: {}, threads: {} };
const root = {
  module: class {},
  imports: [InfrastructureModule.with(resources), HealthModule.of('api'), ApiModule],
};
const app = await NestFactory.create(root, new FastifyAdapter(), { preview: true, logger: ['error'] });
const document = JSON.parse(JSON.stringify(createDocument(app)));

// A program may read any field of an event, as later releases add some.
document.components.schemas.EventData.additionalProperties = true;

// A round with a `price` has no guarantee, and under `market` it is null. Programs for earlier releases read it as a
// number, and must still compile.
for (const name of ['RoundPreview', 'OutcomeView']) {
  const schema = document.components.schemas[name];
  schema.required.push('guarantee');
  delete schema.properties.guarantee.nullable;
}

// Every refusal has the same type, the client itself names the account, and the console is not for programs.
for (const [path, operations] of Object.entries(document.paths)) {
  if (path.startsWith('/admin')) delete document.paths[path];
  for (const operation of Object.values(operations)) {
    const { responses, parameters } = operation;
    operation.parameters = parameters.filter(({ name }) => name !== 'Crewbid-Account');
    for (const status of Object.keys(responses)) if (status >= 400) delete responses[status];
    responses.default = { $ref: '#/components/responses/Problem' };
  }
}
const content = { 'application/problem+json': { schema: { $ref: '#/components/schemas/ProblemDocument' } } };
document.components.responses = { Problem: { description: 'A refusal', content } };

const types = astToString(await openapiTypes(document, { defaultNonNullable: false }));
const text = `// Written by \`npm run client\`.\n${types.replace(/^( {4})+/gm, (indent) => ' '.repeat(indent.length / 2))}`;
if (!process.argv.includes('--check')) writeFileSync(FILE, text);
else if (text !== readFileSync(FILE, 'utf8')) {
  console.error(`${FILE} is stale. Run npm run client.`);
  process.exitCode = 1;
}
