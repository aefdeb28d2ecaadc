import { spawnSync } from 'node:child_process';
import { copyFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { commandInScratchFolder } from '../../../cli/offline-command';
import { operationsOf, schemaChecker } from '../../../support/openapi';
import { useService } from '../../../support/service';

const market = useService();
const { folder, save } = commandInScratchFolder();

function node(line) {
  const { status, stdout, stderr } = spawnSync(process.execPath, line.split(' '), {
    cwd: folder,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stdout + stderr);
  return stdout;
}

test('every operation has a name, a summary, an answer and errors with examples', () => {
  const operations = operationsOf(market.document);
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
  for (const { name, summary, responses } of operations) {
    const [success, ...errors] = Object.entries<any>(responses);
    const hasAnswer = success[1].content !== undefined || ['204', '303'].includes(success[0]);
    const hasExamples = errors.every(([, error]) => error.content['application/problem+json'].example);
    expect([name, Boolean(summary), hasAnswer, errors.length > 0, hasExamples]).toEqual([
      name,
      true,
      true,
      true,
      true,
    ]);
  }
});

test('every field has a description, and an example that its schema allows', () => {
  const faultIn = schemaChecker(market.document);
  const faults = Object.entries<any>(market.document.components.schemas).flatMap(([name, { properties }]) =>
    Object.entries<any>(properties)
      .filter(
        ([, field]) =>
          !field.description || (!JSON.stringify(field).includes('$ref') && faultIn(field, field.example)),
      )
      .map(([key]) => `${name}.${key}`),
  );
  expect(faults).toEqual([]);
});

test('a client generated from the document drives a round from deposit to payment', () => {
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  copyFileSync(join(__dirname, 'play-round.ts'), join(folder, 'play-round.ts'));
  save('package.json', '{"type": "module"}');
  save('openapi.json', JSON.stringify(market.document));
  node('node_modules/openapi-typescript/bin/cli.js openapi.json --output api.ts');
  node(
    'node_modules/typescript/bin/tsc play-round.ts --strict --module nodenext --types node --skipLibCheck',
  );
  expect(JSON.parse(node(`play-round.js ${market.url} ${market.operator.key}`))).toEqual([
    'round_not_open',
    'hired',
    3000,
    3000,
  ]);
});

describe('a generator for a typed language', () => {
  function* schemasIn(node) {
    if (typeof node !== 'object' || node === null) return;
    yield node;
    for (const inner of Object.values(node)) yield* schemasIn(inner);
  }

  test('finds null allowed in every nullable field, and in no other that refers to a schema', () => {
    const faultIn = schemaChecker(market.document);
    const wrong = Object.entries<any>(market.document.components.schemas).flatMap(([name, { properties }]) =>
      Object.entries<any>(properties)
        .filter(([, field]) => !field.oneOf && Boolean(field.nullable) === Boolean(faultIn(field, null)))
        .map(([key]) => `${name}.${key}`),
    );
    expect(wrong).toEqual([]);
  });

  test('finds int64 on every integer that can pass 2^31', () => {
    const wide = [...schemasIn(market.document)].filter(
      ({ type, maximum }) => type === 'integer' && !(maximum < 2 ** 31),
    );
    expect(new Set(wide.map(({ format }) => format))).toEqual(new Set(['int64']));
  });

  test('finds Crewbid-Account wherever an account may call', () => {
    const routes = operationsOf(market.document).filter(({ description }) =>
      /Keys: .*(requester|worker)/.test(description),
    );
    const lacking = routes.filter(
      ({ parameters }) => !parameters.some(({ name }) => name === 'Crewbid-Account'),
    );
    expect([routes.length > 50, lacking.map(({ name }) => name)]).toEqual([true, []]);
  });

  test('finds uploads as binary, pages by name, and the data of events typed', () => {
    const { paths, components } = market.document;
    expect(paths['/v1/tasks/{id}/items'].post.requestBody.content).toMatchObject({
      'application/json': { schema: { type: 'array' } },
      'text/csv': { schema: { type: 'string', format: 'binary' } },
    });
    const answers = operationsOf(market.document).flatMap(
      ({ responses }) => responses[200]?.content?.['application/json'] ?? [],
    );
    expect(answers.filter(({ schema }) => !schema.$ref)).toEqual([]);
    expect(components.schemas.EventData.properties.amount).toMatchObject({ format: 'int64' });
  });
});
