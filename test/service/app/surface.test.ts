import { readdirSync, readFileSync } from 'node:fs';
import { surfaceOf } from '../../../scripts/surface.mjs';
import { useService } from '../../support/service';

const market = useService({}, { only: 'api' });

test.each(readdirSync('test/fixtures/surfaces'))('no route, field, code or export of %s has gone', (file) => {
  const promised = readFileSync(`test/fixtures/surfaces/${file}`, 'utf8').trim().split('\n');
  const offered = new Set(surfaceOf(market.document, readFileSync('dist/auction/index.d.ts', 'utf8')));
  expect(promised).toEqual(
    expect.arrayContaining([
      'export clear',
      'problem.code = wrong_state',
      'PUT /v1/rounds/{id}/bid takes .amount',
    ]),
  );
  expect(promised.filter((name) => !offered.has(name))).toEqual([]);
});
