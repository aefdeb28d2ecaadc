import { Inject, type LoggerService } from '@nestjs/common';
import { type Logger, pino } from 'pino';
import { describeError } from './errors.js';

export type Log = Logger;
export const LOG = Symbol('log');
export const InjectLog = (): ParameterDecorator => Inject(LOG);

/** JSON lines on stdout. Errors lose every property but their summary and frames: the rest may quote a row. */
export function createLog(level: string): Log {
  return pino({
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    serializers: {
      err: (error: unknown) => ({
        message: describeError(error),
        frames: error instanceof Error ? error.stack?.match(/(?<=^ {4}at ).*/gm) : undefined,
      }),
    },
  });
}

export function nestLogger(log: Log): LoggerService {
  return {
    log: (message: unknown) => log.debug(String(message)),
    warn: (message: unknown) => log.warn(String(message)),
    error: (message: unknown) => log.error(describeError(message)),
  };
}
