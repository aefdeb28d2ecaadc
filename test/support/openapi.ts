import Ajv from 'ajv';
import addFormats from 'ajv-formats';

/** Every operation of an OpenAPI document, named like `GET /v1/rounds/{id}`. */
export function operationsOf(document) {
  return Object.entries<any>(document.paths).flatMap(([path, item]) =>
    Object.entries<any>(item).map(([verb, operation]) => {
      const method = verb.toUpperCase();
      return { ...operation, method, path, name: `${method} ${path}` };
    }),
  );
}

/** Checks a value against a schema of the document, exactly as it is served. An undocumented field is also a fault. */
export function schemaChecker(document) {
  const ajv = addFormats(
    new Ajv({
      formats: { 'idn-email': /^[^\s@]+@[^\s@]+$/ },
      strict: false,
      inlineRefs: false,
      code: { optimize: false },
    }),
  ).addSchema(document, 'api');
  const pointers = new Map(pointersIn(document, 'api#'));
  return (schema, value): string | undefined => {
    const validate = ajv.getSchema(schema.$ref ? `api${schema.$ref}` : pointers.get(schema));
    if (!validate(value)) return JSON.stringify(validate.errors);
    const [stray] = undocumentedFields(document, schema, value);
    return stray && `the field ${stray}`;
  };
}

/** Throws on a response whose route, status, error code, media type or body the document does not describe. */
export function responseChecker(document) {
  const faultIn = schemaChecker(document);
  const routes = operationsOf(document)
    .map((operation) => ({
      ...operation,
      pattern: new RegExp(`^${operation.path.replace(/\{\w+\}/g, '[^/?]+')}(\\?|$)`),
    }))
    // A fixed path goes before one with an id in its place.
    .sort((a, b) => a.path.split('{').length - b.path.split('{').length);
  return (method, path, { status, headers, body }) => {
    const route = routes.find((route) => route.method === method && route.pattern.test(path));
    if (!route && status < 300 && path.startsWith('/v1/') && !['HEAD', 'OPTIONS'].includes(method))
      throw new Error(`${method} ${path} is not in the document`);
    if (!route) return;
    const described = route.responses[status];
    const content = described?.content?.[headers.get('content-type')?.split(';')[0]];
    let fault;
    if (!described) fault = 'the status';
    else if (status >= 400 && !described.description.includes(`\`${body.code}\``)) fault = body.code;
    else if (body !== '' && !content) fault = 'the media type';
    else if (body !== '') fault = faultIn(content.schema, body);
    if (fault) throw new Error(`${route.name} answered ${status}, and the document does not allow ${fault}`);
  };
}

function* pointersIn(node, pointer): Iterable<[object, string]> {
  if (typeof node !== 'object' || node === null) return;
  yield [node, pointer];
  for (const [key, inner] of Object.entries(node))
    yield* pointersIn(
      inner,
      `${pointer}/${encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'))}`,
    );
}

function* undocumentedFields(document, schema, value, at = ''): Iterable<string> {
  if (typeof value !== 'object' || value === null) return;
  const name = (schema.$ref ?? schema.allOf?.[0].$ref)?.split('/').at(-1);
  const { items, properties } = name ? document.components.schemas[name] : schema;
  for (const [key, inner] of Object.entries(value)) {
    const own = items ?? properties?.[key];
    if (own) yield* undocumentedFields(document, own, inner, `${at}/${key}`);
    else if (properties) yield `${at}/${key}`;
  }
}
