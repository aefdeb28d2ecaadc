import { startPayPal } from './paypal.mjs';

/** A stand-in for PayPal, for one test file. */
export function usePayPal() {
  const paypal: any = {};
  beforeAll(() => startPayPal(paypal));
  afterAll(() => paypal.stop());
  return paypal;
}
