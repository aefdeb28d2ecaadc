import { Injectable } from '@nestjs/common';
import { Settings } from './settings.js';

/** How workers know the service. Links are never built from a request's Host header, which its sender chooses. */
@Injectable()
export class Site {
  readonly name: string;
  private port: number;

  constructor(private readonly settings: Settings) {
    this.name = settings.siteName;
    this.port = settings.port;
  }

  get url(): string {
    const { publicUrl, host } = this.settings;
    const reachable = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
    return publicUrl ?? `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${this.port}`;
  }

  get isSecure(): boolean {
    return this.url.startsWith('https:');
  }

  /** With PORT=0, the port is known only once the server listens. */
  listensOn(port: number): void {
    this.port = port;
  }
}
