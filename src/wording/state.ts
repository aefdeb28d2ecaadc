export type Tone = 'good' | 'warn' | 'bad';

/** How something stands, in a word or two. */
export interface State {
  state: string;
  tone?: Tone;
}
