import { readJsonObject } from '../../src/formats/json-file.js';
import { refusalOf } from './refusal.js';

test.each([
  ['on line 3: Expected double-quoted property name', '{\n"budget": 1,\n}'],
  ['on line 3: unexpected "N"', '{\r\n"name": "NaN",\r\n"budget":NaN,\r\n"bids": []\r\n}'],
  ['on line 4: unexpected "]"', '{\n"bids": [\n{"worker": "worker-1"},\n]}'],
  ['on line 2: unexpected "/"', '\n// a comment\n{"budget": 1, "bids": []}'],
  ['on line 2: Unexpected non-whitespace character', '{}\n{}\n'],
  ['Unexpected end', '{"bids": ['],
  ['the file is empty', '\n'],
  ['must hold one JSON object', '[]'],
])('refuses in one line with: %s', (cause, text) => {
  const { message } = refusalOf(() => readJsonObject(Buffer.from(text)));
  expect(message).toContain(cause);
  expect(message).not.toContain('\n');
});
