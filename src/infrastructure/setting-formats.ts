// What the text of a setting may be. A format gives undefined for text that it refuses.
import { isIP } from 'node:net';
import { isCurrency, minorDigits } from '../formats/currency.js';
import { parseGroup, type RedisAddress, SEVERAL_SERVERS } from './queue/redis-address.js';

export interface Format<T> {
  expected: string | ((text: string) => string);
  parse: (text: string) => T | undefined;
}

export const KEY = matching(/^[!-~]{8,200}$/, '8 to 200 ASCII characters, no spaces');

const ONE_REDIS = url('redis', 'rediss');

export const REDIS: Format<RedisAddress> = {
  expected: (text) => (/^rediss?\+/.test(text) ? SEVERAL_SERVERS : expectedOf(ONE_REDIS, text)),
  parse: (text) => (ONE_REDIS.parse(text) ? { mode: 'standalone', url: text } : parseGroup(text)),
};

export function expectedOf({ expected }: Format<unknown>, text: string): string {
  return typeof expected === 'string' ? expected : expected(text);
}

export const SENDER = matching(
  /^([^\s<>@]+@[^\s<>@]+|[^\p{Cc}<>]*<[^\s<>@]+@[^\s<>@]+>)$/u,
  'an address, such as work@site.example or Site <work@site.example>',
);

export const ORIGIN: Format<string> = {
  expected: 'an http:// or https:// address with no path, such as https://work.example',
  parse: (text) =>
    /^https?:\/\/[^/?#@]+\/?$/.test(text) && URL.canParse(text) ? new URL(text).origin : undefined,
};

export const SECURE_ADDRESS: Format<string> = {
  expected: 'an https:// address with no path, or http:// on loopback',
  parse: (text) =>
    /^(https:\/\/[\w.-]+|http:\/\/(127\.0\.0\.1|localhost))(:\d+)?\/?$/.test(text)
      ? text.replace(/\/$/, '')
      : undefined,
};

export function amountsByCurrency(example: string): Format<Record<string, number>> {
  function parsePair(pair: string): [string, number] | undefined {
    const [, currency = '', whole, fraction = ''] =
      /^([A-Z]{3})=(\d{1,10})(?:\.(\d+))?$/.exec(pair.trim()) ?? [];
    if (!isCurrency(currency) || fraction.length > minorDigits(currency)) return undefined;
    const amount = Number(whole + fraction.padEnd(minorDigits(currency), '0'));
    return amount > 0 ? [currency, amount] : undefined;
  }
  return {
    expected: `currencies with amounts, such as ${example}`,
    parse(text) {
      const pairs = text.split(',').map(parsePair);
      return pairs.every((pair) => pair !== undefined) ? Object.fromEntries(pairs) : undefined;
    },
  };
}

export function matching(pattern: RegExp, expected: string): Format<string> {
  return { expected, parse: (text) => (pattern.test(text) ? text : undefined) };
}

export function wholeNumber(min: number, max: number): Format<number> {
  return {
    expected: `a whole number from ${min} to ${max}`,
    parse: (text) => (/^\d+$/.test(text) && +text >= min && +text <= max ? +text : undefined),
  };
}

export function oneOf<const T extends string>(choices: readonly T[]): Format<T> {
  return {
    expected: `one of ${choices.join(', ')}`,
    parse: (text) => choices.find((choice) => choice === text),
  };
}

export function url(...schemes: string[]): Format<string> {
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

export function listOf(accepts: (item: string) => boolean, items: string): Format<string[]> {
  return {
    expected: `${items}, separated by commas`,
    parse: (text) => {
      const list = text.split(',').map((item) => item.trim());
      return list.every(accepts) ? list : undefined;
    },
  };
}

export function isSubnet(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const version = isIP(address);
  return version !== 0 && +bits >= 1 && +bits <= (version === 4 ? 32 : 128);
}

export function isOrigin(text: string): boolean {
  return text === '*' || (URL.canParse(text) && new URL(text).origin === text);
}
