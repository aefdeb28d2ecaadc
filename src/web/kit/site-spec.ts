import type { FastifyRequest } from 'fastify';
import type { Html } from '../../formats/html.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { SessionScope } from '../../infrastructure/http/caller.js';
import type { MoneyWriter, Problem, ProblemCode } from '../../infrastructure/http/problem.js';
import type { Tone } from '../../wording/state.js';
import type { Script } from './script.js';

interface Sessions extends Omit<SessionScope, 'path'> {
  /** What the site is for, on its sign-in page. */
  pitch: string;
  /** Who sees an account's name. */
  nameHint: string;
  whenSuspended: string;
  /** The page on which people edit their account. */
  account: { path: string; area: string };
  /** What an erasure removes, what it keeps, and what holds it up. */
  leaving: Record<'erased' | 'kept' | 'unfinished', string>;
  /** Returns the page to which a first sign-in leads, if there is one. It leads on to its `next`. */
  welcome?: (tx: Transaction) => Promise<string | undefined>;
}

/** A sentence, or what makes one. */
export type Cause = string | ((problem: Problem, request: FastifyRequest) => string | Promise<string>);

/** All that the kit needs to know of a site. */
export interface SiteSpec<Home extends `/${string}` = `/${string}`> {
  /** The address of its first page, with which the address of every other begins. */
  home: Home;
  /** The button that leads there from a problem's page. */
  homeButton: string;
  /**
   * Who signs in, at `sign-in` under `home`. A site without this is the operator's, whose browser sends their key.
   */
  sessions?: Sessions;
  /** In the browser's tab, and in the bar. Each is `SITE_NAME` by default. */
  product?: string;
  brand?: string;
  styles: Html;
  script: Script;
  /** How its refusals write an amount, if not as `1,250.00 USD`. */
  money?: MoneyWriter;
  /** The bar's links, by name. */
  areas: Record<string, string>;
  /** Returns the area in which something waits to be read, if there is one. */
  unreadIn?: (tx: Transaction, callerId: string) => Promise<string | undefined>;
  /** What can be announced after a form. It is good news, unless it has another tone. */
  notices: Record<string, string | readonly [Tone, string]>;
  /**
   * The fields that hold free text. They are read as they were typed, and only they are carried through a sign-in:
   * anybody can ask for a link to another's address, so no address or amount may be among them.
   */
  texts?: readonly string[];
  /** The site's own words for these problems, in any of its forms. */
  causes?: Partial<Record<ProblemCode, Cause>>;
}

export type SessionSite = SiteSpec & { sessions: Sessions };

declare module 'fastify' {
  interface FastifyContextConfig {
    siteSpec?: SiteSpec;
    /** See `Access`. */
    draft?: readonly string[];
  }
}

export function siteOf({ routeOptions }: FastifyRequest): SiteSpec {
  return routeOptions.config.siteSpec!;
}
