import { Injectable } from '@nestjs/common';

/** Longer than any one wait, so that a single time-out and its retry do not count. */
export const STALL_MS = 20_000;

/** Knows when each part of this process last made progress, and so notices one that is alive and stuck. */
@Injectable()
export class Vitals {
  private readonly deadlines = new Map<string, number>();

  /** Notes that a part has done its work, or had none. It counts as stalled unless it reports again in time. */
  note(part: string, withinMs = STALL_MS): void {
    this.deadlines.set(part, performance.now() + withinMs);
  }

  stalledParts(): string[] {
    const now = performance.now();
    return [...this.deadlines].filter(([, deadline]) => deadline < now).map(([part]) => part);
  }
}
