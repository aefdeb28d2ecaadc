// The databases that earlier releases wrote, and what their API returned.
import { readFileSync } from 'node:fs';
import pg from 'pg';

const DAY_MS = 86_400_000;

/** Loads a dump into an empty database. */
export async function loadDump(url, dump) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    await client.query(dump);
    // The time since the dump would count as an outage, which moves every deadline.
    if (dump.includes('TABLE public.uptime'))
      await client.query('UPDATE public.uptime SET served_at = now()');
  } finally {
    await client.end();
  }
}

export const parseLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/**
 * Reads a folder that scripts/mid-job-fixture.mjs wrote. Its dates are moved by whole days, so that it was always made
 * between one and two days ago, and the same deadlines have passed whenever a test runs.
 */
export function readMidJob(version) {
  const read = (file) => readFileSync(`test/fixtures/mid-job-${version}/${file}`, 'utf8');
  const seen = JSON.parse(read('seen.json'));
  const days = Math.floor((Date.now() - Date.parse(seen.madeAt)) / DAY_MS) - 1;
  const moved = (text) =>
    text.replace(/\b20\d\d-\d\d-\d\d(?=[T '])/g, (date) =>
      new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10),
    );
  const answers = parseLines(moved(read('answers.jsonl')));
  // An audit record's digest covers its dates. The fixtures in `releases` keep theirs, and check it.
  for (const { body } of answers) delete body.digest;
  return { ...seen, dump: moved(read('database.sql')), answers };
}
