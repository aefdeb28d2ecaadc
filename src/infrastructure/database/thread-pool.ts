import { Piscina } from 'piscina';
import type { ThreadData } from '../threads.js';
import { createPool } from './pool.js';

/** A worker thread's own connections: the second opens only for a large round. They are pg's: Prisma takes several times as long over many rows. */
export const pool = createPool((Piscina.workerData as ThreadData).database, { size: 2 });
