export { type ClientOptions, createClient, CrewbidClient, type FollowOptions } from './client.js';
export { CrewbidError, type ProblemCode } from './problem.js';
export type { components, paths } from './generated/schema.js';
export type { CrewbidEvent, LabelLine, ResultLine, Schemas } from './types.js';
export { verifyWebhook } from './webhooks.js';
