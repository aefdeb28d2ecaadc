import type { CrewbidClient, Schemas } from '../../client/index.js';

export type Answerer = (item: { id: string; input: unknown }, place: number) => Schemas['ItemResult'];

export async function takeTest(worker: CrewbidClient, id: string, answer: Answerer): Promise<void> {
  const { items } = await worker.post('/v1/tasks/{id}/test', { id });
  await worker.put('/v1/tasks/{id}/test', { id, body: { results: items.map(answer) } });
}
