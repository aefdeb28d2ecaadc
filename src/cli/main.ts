#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../infrastructure/version.js';
import { clearCommand } from './clear.js';
import { consensusCommand } from './consensus.js';
import { demoCommand } from './demo.js';
import { serveCommand } from './serve.js';
import { printable } from './table.js';
import { verifyCommand } from './verify.js';

function fail(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(`crewbid: ${message.split('\n').map(printable).join('\n')}\n`);
  process.exitCode = 1;
}

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(error);
});

const program = new Command('crewbid')
  .description('Hire a crew within a budget, by an auction in which bidding your true cost is best.')
  .version(VERSION)
  .addCommand(serveCommand())
  .addCommand(demoCommand())
  .addCommand(clearCommand())
  .addCommand(verifyCommand())
  .addCommand(consensusCommand());

for (const command of [program, ...program.commands]) {
  command.configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'crewbid:')) });
}

await program.parseAsync().catch(fail);
