import { mapAtOnce } from './wait.mjs';

/** Asks again what an earlier release was asked. An answer may have gained fields, and must have kept all that it had. */
export async function expectSameAnswers(market, answers): Promise<void> {
  await mapAtOnce(answers, 4, async ({ key, path, body }) => {
    const now = await market.anyone.as({ apiKey: key }).get(path);
    expect({ path, body: now }).toMatchObject({ path, body: corrected(body) });
  });
}

/** Release 1.2.0 showed a `thrift` and a `guarantee` for a round with a price, where they mean nothing. */
function corrected(body) {
  if (Array.isArray(body.data)) return { ...body, data: body.data.map(corrected) };
  if (!body.price) return body;
  const { thrift, outcome, ...round } = body;
  const { guarantee, ...kept } = outcome ?? {};
  return { ...round, outcome: outcome && kept };
}
