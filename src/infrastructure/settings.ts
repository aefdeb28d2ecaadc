import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { MECHANISMS, type Mechanism } from '../auction/index.js';
import { isCurrency, minorDigits } from '../formats/currency.js';
import { YEAR_SECONDS } from './time.js';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface PayPalAccount {
  url: string;
  clientId: string;
  clientSecret: string;
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** Everything that an operator can set. A bad value throws an error that names it; an empty one counts as unset. */
export class Settings {
  readonly host: string;
  readonly port: number;
  readonly jobsPort: number | undefined;
  readonly dataDir: string;
  readonly databaseUrl: string | undefined;
  readonly databasePoolSize: number;
  readonly databaseTimeoutMs: number;
  readonly redisUrl: string | undefined;
  readonly operatorKey: string | undefined;
  readonly platformKey: string | undefined;
  readonly paypal: PayPalAccount | undefined;
  /** The largest transfer by currency, in minor units. */
  readonly paypalLimits: Record<string, number>;
  readonly signup: 'open' | 'closed';
  readonly defaultMechanism: Mechanism;
  readonly feeBasisPoints: number;
  readonly minWorkSeconds: number;
  readonly minAppealSeconds: number;
  readonly outageSeconds: number;
  readonly rateLimitPerMinute: number;
  readonly trustedProxies: string[];
  readonly corsOrigins: string[];
  readonly webhookAllowPrivate: boolean;
  readonly logLevel: (typeof LOG_LEVELS)[number];

  constructor(environment: Environment) {
    const read = <T>(name: string, { expected, parse }: Format<T>): T | undefined => {
      const text = environment[name]?.trim();
      if (!text) return undefined;
      const value = parse(text);
      // The value is not repeated, as it may hold a password.
      if (value === undefined)
        throw new Error(`${name} must be ${typeof expected === 'string' ? expected : expected(text)}.`);
      return value;
    };

    this.host = read('HOST', matching(/^[\w.:%-]+$/, 'a host name or an IP address')) ?? '127.0.0.1';
    this.port = read('PORT', wholeNumber(0, 65_535)) ?? 3000;
    this.jobsPort = read('JOBS_PORT', wholeNumber(0, 65_535));
    this.dataDir = resolve(environment.DATA_DIR || '.crewbid');
    this.databaseUrl = read('DATABASE_URL', url('postgresql', 'postgres'));
    this.databasePoolSize = read('DATABASE_POOL_SIZE', wholeNumber(2, 1000)) ?? 10;
    this.databaseTimeoutMs = 1000 * (read('DATABASE_TIMEOUT_SECONDS', wholeNumber(1, 3600)) ?? 8);
    this.redisUrl = read('REDIS_URL', url('redis', 'rediss'));
    this.operatorKey = read('OPERATOR_KEY', KEY);
    this.platformKey = read('PLATFORM_KEY', KEY);
    if (this.platformKey && this.platformKey === this.operatorKey)
      throw new Error('PLATFORM_KEY must be another key than OPERATOR_KEY.');
    const paypal = [
      read('PAYPAL_URL', SECURE_ADDRESS),
      read('PAYPAL_CLIENT_ID', KEY),
      read('PAYPAL_CLIENT_SECRET', KEY),
    ];
    if (paypal.some(Boolean) && !paypal.every(Boolean))
      throw new Error('PAYPAL_URL must be set together with PAYPAL_CLIENT_ID and PAYPAL_CLIENT_SECRET.');
    this.paypal = paypal[0] ? { url: paypal[0], clientId: paypal[1]!, clientSecret: paypal[2]! } : undefined;
    this.paypalLimits = { USD: 2_000_000, ...read('PAYPAL_LIMITS', LIMITS) };
    this.signup = read('SIGNUP', oneOf(['open', 'closed'])) ?? 'open';
    this.defaultMechanism = read('DEFAULT_MECHANISM', oneOf(MECHANISMS)) ?? 'classic';
    this.feeBasisPoints = read('FEE_BASIS_POINTS', wholeNumber(0, 10_000)) ?? 0;
    this.minWorkSeconds = read('MIN_WORK_SECONDS', wholeNumber(0, YEAR_SECONDS)) ?? 0;
    this.minAppealSeconds = read('MIN_APPEAL_SECONDS', wholeNumber(0, YEAR_SECONDS)) ?? 0;
    this.outageSeconds = read('OUTAGE_SECONDS', wholeNumber(2, YEAR_SECONDS)) ?? 60;
    this.rateLimitPerMinute = read('RATE_LIMIT_PER_MINUTE', wholeNumber(0, 1_000_000_000)) ?? 30_000;
    this.trustedProxies =
      read('TRUSTED_PROXIES', listOf(isSubnet, 'addresses or ranges like 10.0.0.0/8')) ?? [];
    this.corsOrigins = read('CORS_ORIGINS', listOf(isOrigin, '* or origins like https://app.example')) ?? [];
    this.webhookAllowPrivate = read('WEBHOOK_ALLOW_PRIVATE', oneOf(['true', 'false'])) === 'true';
    this.logLevel = read('LOG_LEVEL', oneOf(LOG_LEVELS)) ?? 'info';
  }
}

interface Format<T> {
  expected: string | ((text: string) => string);
  parse: (text: string) => T | undefined;
}

const KEY = matching(/^[!-~]{8,200}$/, '8 to 200 ASCII characters, no spaces');

const SECURE_ADDRESS: Format<string> = {
  expected: 'an https:// address with no path, or http:// on loopback',
  parse: (text) =>
    /^(https:\/\/[\w.-]+|http:\/\/(127\.0\.0\.1|localhost))(:\d+)?\/?$/.test(text)
      ? text.replace(/\/$/, '')
      : undefined,
};

const LIMITS: Format<Record<string, number>> = {
  expected: 'currencies with amounts, such as USD=20000,EUR=15000',
  parse(text) {
    const pairs = text
      .split(',')
      .map((pair) => /^([A-Z]{3})=([1-9]\d{0,9})$/.exec(pair.trim()) ?? ['', '', '']);
    if (!pairs.every(([, currency]) => isCurrency(currency))) return undefined;
    return Object.fromEntries(
      pairs.map(([, currency, amount]) => [currency, Number(amount) * 10 ** minorDigits(currency)]),
    );
  },
};

function matching(pattern: RegExp, expected: string): Format<string> {
  return { expected, parse: (text) => (pattern.test(text) ? text : undefined) };
}

function wholeNumber(min: number, max: number): Format<number> {
  return {
    expected: `a whole number from ${min} to ${max}`,
    parse: (text) => (/^\d+$/.test(text) && +text >= min && +text <= max ? +text : undefined),
  };
}

function oneOf<const T extends string>(choices: readonly T[]): Format<T> {
  return {
    expected: `one of ${choices.join(', ')}`,
    parse: (text) => choices.find((choice) => choice === text),
  };
}

function url(...schemes: string[]): Format<string> {
  const hasScheme = (text: string): boolean => schemes.some((scheme) => text.startsWith(`${scheme}://`));
  function isSound(text: string): boolean {
    // With a socket's folder in `?host=`, no host follows the user.
    const whole = URL.canParse(text) ? text : text.replace('@/', '@localhost/');
    // An @ beyond the host shows that a / or a # cut the password short.
    return URL.canParse(whole) && !`${new URL(whole).pathname}${new URL(whole).hash}`.includes('@');
  }
  return {
    expected: (text) => {
      if (!hasScheme(text)) return `a URL that starts with ${schemes[0]}://`;
      return /:[^@]*[/?#].*@/.test(text.replace('://', ''))
        ? 'a URL whose password has / written as %2F, ? as %3F and # as %23'
        : `a URL with a valid host and port, as in ${schemes[0]}://user:password@host:port`;
    },
    parse: (text) => (hasScheme(text) && isSound(text) ? text : undefined),
  };
}

function listOf(accepts: (item: string) => boolean, items: string): Format<string[]> {
  return {
    expected: `${items}, separated by commas`,
    parse: (text) => {
      const list = text.split(',').map((item) => item.trim());
      return list.every(accepts) ? list : undefined;
    },
  };
}

function isSubnet(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const version = isIP(address);
  return version !== 0 && +bits >= 1 && +bits <= (version === 4 ? 32 : 128);
}

function isOrigin(text: string): boolean {
  return text === '*' || (URL.canParse(text) && new URL(text).origin === text);
}
