import type { components, paths } from './generated/schema.js';

export type Schemas = components['schemas'];
export type CrewbidEvent = Schemas['EventView'];
export type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

export type PathFor<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends { responses: unknown } ? P : never;
}[keyof paths];

type Success<Operation> = Operation extends { responses: infer Responses }
  ? Responses[keyof Responses & (200 | 201 | 204)]
  : never;

/** The body of a success: JSON as its type, an export as text, and a hire's file as bytes. */
export type Answer<P extends keyof paths, M extends Method> =
  Success<paths[P][M]> extends { content: infer Content }
    ? keyof Content extends 'application/octet-stream'
      ? Uint8Array
      : Content[keyof Content]
    : undefined;

export type ListPath = {
  [P in PathFor<'get'>]: Answer<P, 'get'> extends { data: unknown[]; nextCursor: unknown } ? P : never;
}[PathFor<'get'>];
export type ItemOf<P extends ListPath> = Answer<P, 'get'> extends { data: (infer Item)[] } ? Item : never;

type BodyOf<Operation> = Operation extends { requestBody: { content: infer Content } }
  ? Content[keyof Content] extends infer Body
    ? object extends Body
      ? { body?: Body }
      : { body: Body | (string extends Content[keyof Content] ? Uint8Array : never) }
    : never
  : unknown;

interface CallOptions {
  /** For a body that is a file: text or bytes. */
  contentType?: string;
  /** One is made for each POST. Give your own to be safe across a restart of your program too. */
  idempotencyKey?: string;
  signal?: AbortSignal;
}

/** The ids in the path by their names, then `query` and `body`. */
export type Options<P extends keyof paths, M extends Method> = CallOptions &
  BodyOf<paths[P][M]> &
  (paths[P][M] extends { parameters: { path: infer Ids } } ? Ids : unknown) &
  (paths[P][M] extends { parameters: { query?: infer Query } } ? { query?: Query } : unknown);

export type Arguments<P extends keyof paths, M extends Method> =
  object extends Options<P, M> ? [options?: Options<P, M>] : [options: Options<P, M>];

export type Verb<M extends Method> = <P extends PathFor<M>>(
  path: P,
  ...options: Arguments<P, M>
) => Promise<Answer<P, M>>;

/** A line of a task's results. */
export interface ResultLine {
  externalId: string | null;
  input: unknown;
  result: unknown;
  workerId: string;
  hireId: string;
  status: Schemas['HireView']['status'];
}

/** A line of a task's labels. */
export interface LabelLine {
  externalId: string | null;
  input: unknown;
  label: string;
  confidence: number;
  answerCount: number;
}
