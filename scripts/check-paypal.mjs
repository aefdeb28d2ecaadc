// Checks Crewbid's requests, and the answers of the tests' stand-in, against a copy of PayPal's OpenAPI document:
//   node scripts/check-paypal.mjs payments_payouts_batch_v1.json
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { PayPalApi } from '../dist/payouts/paypal/api.js';
import { refusal, startPayPal } from '../test/support/paypal.mjs';

if (!process.argv[2]) throw new Error('Name a copy of the OpenAPI document of PayPal’s Payouts API.');
const document = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const ajv = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false, allErrors: true });
const resolve = (node) =>
  node.$ref
    ? node.$ref
        .split('/')
        .slice(1)
        .reduce((at, key) => at[key], document)
    : node;
const faultsIn = (schema, value) =>
  ajv.validate({ allOf: [schema], components: document.components }, value) ? [] : [ajv.errorsText()];

/** Every kind of request that Crewbid makes, and every kind of answer that the stand-in gives. */
async function converse() {
  const paypal = await startPayPal();
  const api = new PayPalApi({
    url: paypal.url,
    clientId: paypal.env.PAYPAL_CLIENT_ID,
    clientSecret: paypal.env.PAYPAL_CLIENT_SECRET,
  });
  const statuses = 'SUCCESS PENDING ONHOLD UNCLAIMED FAILED BLOCKED RETURNED REFUNDED REVERSED'.split(' ');
  const transfers = statuses.map((note, n) => ({
    reference: `CB${String(n).padStart(24, '0')}`,
    recipient: `worker-${n}@mail.example`,
    amount: 1200n,
    note,
  }));
  Object.assign(paypal, {
    pageSize: 4,
    statusOf: ({ sender_item_id: reference }) => statuses[Number(reference.slice(2))],
  });
  const send = async (id, currency = 'USD') => api.send(await api.signIn(), id, currency, transfers);
  for (const currency of ['USD', 'HUF', 'JPY', 'USD'])
    await api.read((await send(`batch-${currency}`, currency)).batchId);
  for (const mishap of ['500', 'expire', refusal(422, 'INSUFFICIENT_FUNDS')]) {
    paypal.suffer(mishap);
    await send('refused').catch(() => {});
  }
  await api.read('UNKNOWN').catch(() => {});
  await paypal.stop();
  return paypal.exchanges.filter(({ path }) => !path.includes('oauth2'));
}

function check({ method, path, body, status, answer }) {
  const { pathname, searchParams } = new URL(path, 'http://127.0.0.1');
  const template = Object.keys(document.paths).find((each) =>
    new RegExp(`^${each.replace(/\{\w+\}/g, '[^/]+')}$`).test(pathname),
  );
  const operation = document.paths[template]?.[method.toLowerCase()];
  if (!operation) return ['The document has no such operation.'];
  const schemaOf = (part) => resolve(part).content['application/json'].schema;
  const parameters = (operation.parameters ?? []).map(resolve);
  return [
    ...[...searchParams].flatMap(([name, value]) => {
      const parameter = parameters.find((each) => each.name === name);
      return parameter
        ? faultsIn(parameter.schema, JSON.parse(value))
        : [`The parameter ${name} is unknown.`];
    }),
    ...(body ? faultsIn(schemaOf(operation.requestBody), JSON.parse(body)) : []),
    ...faultsIn(schemaOf(operation.responses[status] ?? operation.responses.default), JSON.parse(answer)),
  ];
}

const exchanges = await converse();
const faults = exchanges.flatMap((exchange) =>
  check(exchange).map((fault) => `${exchange.method} ${exchange.path}, ${exchange.status}: ${fault}`),
);
console.log([...faults, `${exchanges.length} exchanges checked, ${faults.length} faults.`].join('\n'));
process.exitCode = faults.length > 0 ? 1 : 0;
