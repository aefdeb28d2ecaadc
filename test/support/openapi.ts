import Ajv from 'ajv';

/** Every operation of an OpenAPI document, named like `GET /v1/rounds/{id}`. */
export function operationsOf(document) {
  return Object.entries<any>(document.paths).flatMap(([path, item]) =>
    Object.entries<any>(item).map(([verb, operation]) => {
      const method = verb.toUpperCase();
      return { ...operation, method, path, name: `${method} ${path}` };
    }),
  );
}

/** Checks a value against a schema of the document, in which an undocumented field is also a fault. */
export function schemaChecker(document) {
  const ajv = new Ajv({ strict: false, validateFormats: false });
  ajv.addSchema({ components: asJsonSchema(document.components) }, 'api');
  const compiled = new Map();
  return (schema, value): string | undefined => {
    if (!compiled.has(schema)) compiled.set(schema, ajv.compile(asJsonSchema(schema)));
    const validate = compiled.get(schema);
    return validate(value) ? undefined : JSON.stringify(validate.errors);
  };
}

/** Throws on a response whose status, error code, media type or body the document does not describe. */
export function responseChecker(document) {
  const faultIn = schemaChecker(document);
  const routes = operationsOf(document).map((operation) => ({
    ...operation,
    pattern: new RegExp(`^${operation.path.replace(/\{\w+\}/g, '[^/?]+')}(\\?|$)`),
  }));
  return (method, path, { status, headers, body }) => {
    const route = routes.find((route) => route.method === method && route.pattern.test(path));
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

function asJsonSchema(node) {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map(asJsonSchema);
  const { nullable, example, ...rest } = node;
  const schema = Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, asJsonSchema(value)]));
  if (typeof schema.$ref === 'string') schema.$ref = `api${schema.$ref}`;
  if (schema.properties) schema.additionalProperties ??= false;
  return nullable === true ? { anyOf: [{ type: 'null' }, schema] } : schema;
}
