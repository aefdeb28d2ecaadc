import { Injectable } from '@nestjs/common';
import type { AccountRole } from './database/generated/enums.js';
import { Settings } from './settings.js';

/** Where each role's pages begin. */
export const HOMES = { worker: '/crew', requester: '/hire' } as const;

/** How people know the service. Links are never built from a request's Host header, which its sender chooses. */
@Injectable()
export class Site {
  readonly name: string;
  readonly depositInstructions: string | undefined;
  private port: number;

  constructor(private readonly settings: Settings) {
    this.name = settings.siteName;
    this.depositInstructions = settings.depositInstructions;
    this.port = settings.port;
  }

  get url(): string {
    const { publicUrl, host } = this.settings;
    const reachable = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
    return publicUrl ?? `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${this.port}`;
  }

  hasPagesFor(role: AccountRole): boolean {
    return role === 'worker' ? this.settings.workerPages : this.settings.requesterPages;
  }

  /** Mail links to the pages, so a role that has none gets no mail. */
  sendsMailTo(role: AccountRole): boolean {
    return this.settings.mail !== undefined && this.hasPagesFor(role);
  }

  get isSecure(): boolean {
    return this.url.startsWith('https:');
  }

  /** With PORT=0, the port is known only once the server listens. */
  listensOn(port: number): void {
    this.port = port;
  }
}
