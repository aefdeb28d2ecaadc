import { readdirSync, readFileSync } from 'node:fs';
import { surfaceOf } from '../../../scripts/surface.mjs';
import { useService } from '../../support/service';

const market = useService({}, { only: 'api' });

const FOLDER = 'test/fixtures/surfaces';

test.each(readdirSync('test/fixtures/releases'))(
  'no route, field, code, schema or export of %s has gone',
  (release) => {
    // Up to 1.2.0, a release has its schemas in a second file.
    const promised = readdirSync(FOLDER)
      .filter((file) => file.startsWith(`${release}.`))
      .flatMap((file) => readFileSync(`${FOLDER}/${file}`, 'utf8').trim().split('\n'));
    const offered = new Set(surfaceOf(market.document, readFileSync('dist/auction/index.d.ts', 'utf8')));
    expect(promised).toEqual(
      expect.arrayContaining([
        'export clear',
        'problem.code = wrong_state',
        'PUT /v1/rounds/{id}/bid takes .amount',
        'schema RoundView.budget',
      ]),
    );
    expect(promised.filter((name) => !offered.has(name))).toEqual([]);
  },
);

test('a path’s parameters are listed in their order, which generated clients take them in', () => {
  for (const [path, operations] of Object.entries(market.document.paths))
    for (const { parameters } of Object.values<any>(operations))
      expect([path, parameters.filter((each) => each.in === 'path').map(({ name }) => `{${name}}`)]).toEqual([
        path,
        path.match(/\{\w+\}/g) ?? [],
      ]);
});
