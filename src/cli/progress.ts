import { groupThousands } from '../formats/numbers.js';

export interface Progress {
  advance(steps?: number): void;
  /** Erases the line. */
  done(): void;
}

interface Terminal {
  isTTY?: boolean;
  write(text: string): unknown;
}

const ERASE_LINE = '\r\x1b[K';
const REDRAW_MS = 100;

/** Shows one line of progress on a terminal, and nothing in a pipe or a log. */
export function progress(label: string, total?: number, terminal: Terminal = process.stderr): Progress {
  let count = 0;
  let drawnAt = 0;
  const show = (text: string): void => {
    if (terminal.isTTY) terminal.write(ERASE_LINE + text);
    drawnAt = performance.now();
  };
  show(`${label}…`);
  return {
    advance(steps = 1) {
      count += steps;
      if (count !== total && performance.now() - drawnAt < REDRAW_MS) return;
      show(`${label}: ${groupThousands(count)}${total === undefined ? '' : ` of ${groupThousands(total)}`}`);
    },
    done: () => show(''),
  };
}

/** Shows a label while one synchronous step runs. */
export function withProgress<T>(label: string, step: () => T): T {
  const line = progress(label);
  try {
    return step();
  } finally {
    line.done();
  }
}
