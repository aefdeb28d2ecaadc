import { groupThousands } from '../../formats/numbers.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { readAmount, readCount } from './fields.js';
import type { Form } from './form.js';
import { causesOf, FormRefusal } from './refusals.js';

/** Reads a long form, and notes every fault, so that one refusal names them all. A faulty field reads as a stand-in. */
export class FormReader {
  private readonly errors: Record<string, string> = {};

  constructor(readonly values: Form['values']) {}

  has(name: string): boolean {
    return this.values[name] !== undefined;
  }

  refuse(name: string, sentence: string): void {
    this.errors[name] ??= sentence;
  }

  text(name: string): string {
    if (!this.has(name)) this.refuse(name, 'This is required.');
    return this.values[name]?.trim() ?? '';
  }

  count(name: string, least: number, most: number): number {
    const count = readCount(this.text(name));
    if (count >= least && count <= most) return count;
    this.refuse(name, `This must be a whole number from ${least} to ${groupThousands(most)}.`);
    return least;
  }

  amount(name: string, currency: string, options?: { allowsZero: boolean }): number {
    try {
      return readAmount(this.values[name], currency, options);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.refuse(name, causesOf(error).amount);
      return 1;
    }
  }

  optionalAmount(name: string, currency: string, options?: { allowsZero: boolean }): number | undefined {
    return this.has(name) ? this.amount(name, currency, options) : undefined;
  }

  choice<Choice extends string>(name: string, choices: Record<Choice, unknown>): Choice {
    if (Object.hasOwn(choices, this.values[name] ?? '')) return this.values[name] as Choice;
    this.refuse(name, 'Choose one of these.');
    return Object.keys(choices)[0] as Choice;
  }

  /** Throws the faults, if there are any. */
  finish(): void {
    if (Object.keys(this.errors).length > 0) throw new FormRefusal(this.errors);
  }
}
