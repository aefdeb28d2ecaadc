import type { FastifyRequest } from 'fastify';
import type { Html } from '../../formats/html.js';
import type { SessionScope } from '../../infrastructure/http/caller.js';
import type { ProblemCode } from '../../infrastructure/http/problem.js';

/** All that the kit needs to know of a site. */
export interface SiteSpec<Home extends `/${string}` = `/${string}`> {
  /** The address of its first page, with which the address of every other begins. */
  home: Home;
  /** The button that leads there from a problem's page. */
  homeButton: string;
  /**
   * Who signs in, at `sign-in` under `home`, and what a suspended account is told. A site without this is the
   * operator's, whose browser sends their key.
   */
  sessions?: Omit<SessionScope, 'path'> & { whenSuspended: string };
  /** In the browser's tab, and in the bar. Each is `SITE_NAME` by default. */
  product?: string;
  brand?: string;
  styles: Html;
  /** The bar's links, by name. */
  areas: Record<string, string>;
  /** What can be announced after a form. An address names one, so that no link can put its own words on a page. */
  notices: Record<string, string>;
  /** The site's own words for these problems, in any of its forms. */
  causes?: Partial<Record<ProblemCode, string>>;
  /** The hash of the one script that may run on a page that shows an item. */
  scriptHash?: string;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    siteSpec?: SiteSpec;
  }
}

export function siteOf({ routeOptions }: FastifyRequest): SiteSpec {
  return routeOptions.config.siteSpec!;
}
