import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first of these programs that is installed. Debian keeps servers in /usr/sbin. */
export function findProgram(...names: string[]): string | undefined {
  return [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** A `describe` for tests that need what is at this path. With no path they show as skipped, or with REQUIRE_TOOLS=1, fail. */
export function describeIfInstalled(path: string | false | undefined, name: string, tests: () => void): void {
  (path || process.env.REQUIRE_TOOLS === '1' ? describe : describe.skip)(name, tests);
}

/** The same for a program, whose path the tests are given. */
export function describeWith(program: string, name: string, tests: (path: string) => void): void {
  const path = findProgram(program);
  describeIfInstalled(path, `${name} (needs ${program})`, () => tests(path ?? program));
}
