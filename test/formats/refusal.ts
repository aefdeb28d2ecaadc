import { InputError } from '../../src/formats/input-error.js';

/** The InputError that a reader throws. Any other result fails the test. */
export function refusalOf(read: () => unknown): InputError {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted');
}
