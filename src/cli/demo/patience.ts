/** Remembers when each thing was first seen, so that made-up people do not answer in the same instant. */
export class Patience {
  private readonly seenAt = new Map<string, number>();

  hasWaited(id: string, ms: number): boolean {
    if (!this.seenAt.has(id)) this.seenAt.set(id, Date.now());
    return Date.now() - this.seenAt.get(id)! >= ms;
  }
}
