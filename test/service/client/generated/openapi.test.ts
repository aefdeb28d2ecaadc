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
