// What a program can lean on, as a sorted list of names: routes, parameters, fields, codes, schemas and exports.

function* namesIn(document, schema, at, within = []) {
  if (schema.$ref) {
    const name = schema.$ref.split('/').at(-1);
    if (!within.includes(name))
      yield* namesIn(document, document.components.schemas[name], at, [...within, name]);
    return;
  }
  for (const value of schema.enum ?? []) if (!/currency$/.test(at)) yield `${at} = ${value}`;
  for (const part of [...(schema.allOf ?? []), ...(schema.oneOf ?? []), ...[schema.items ?? []].flat()])
    yield* namesIn(document, part, at, within);
  for (const [field, inner] of Object.entries(schema.properties ?? {})) {
    yield `${at}.${field}`;
    yield* namesIn(document, inner, `${at}.${field}`, within);
  }
}

function* namesOf(document, route, { parameters = [], requestBody, responses }) {
  yield route;
  for (const { name, schema } of parameters) {
    yield `${route} parameter ${name}`;
    yield* namesIn(document, schema, `${route} parameter ${name}`);
  }
  for (const [part, { content = {} } = {}] of [
    ['takes', requestBody],
    ...Object.entries(responses).filter(([status]) => status < 400),
  ]) {
    for (const [type, { schema = {} }] of Object.entries(content)) {
      yield `${route} ${part} ${type}`;
      yield* namesIn(document, schema, `${route} ${part} `);
    }
  }
}

/** The client and generated code name their types after the schemas. */
function* schemaNamesOf({ components }) {
  for (const [name, { properties = {} }] of Object.entries(components.schemas)) {
    yield `schema ${name}`;
    for (const field of Object.keys(properties)) yield `schema ${name}.${field}`;
  }
}

/** `declarations` is the text of the library's index.d.ts, which also names its types. */
export function surfaceOf(document, declarations) {
  const routes = Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).flatMap(([verb, operation]) => [
      ...namesOf(document, `${verb.toUpperCase()} ${path}`, operation),
    ]),
  );
  const exported = [...declarations.matchAll(/export (?:type )?\{(.*?)\}/gs)].flatMap(([, names]) =>
    names.replaceAll('type ', '').match(/\w+/g),
  );
  const problem = namesIn(document, document.components.schemas.ProblemDocument, 'problem');
  const schemas = schemaNamesOf(document);
  return [
    ...new Set([...routes, ...problem, ...schemas, ...exported.map((name) => `export ${name}`)]),
  ].sort();
}
