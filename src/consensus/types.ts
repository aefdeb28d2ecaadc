/** What names an item, a worker or a label. 1 and "1" are different. */
export type Name = string | number;

export interface ConsensusInput<
  Item extends Name = Name,
  Worker extends Name = Name,
  Label extends Name = Name,
> {
  /** By default those that were given, sorted. The first wins a tie. */
  labels?: readonly Label[];
  /** Of a worker's answers to one item, the last counts. */
  answers: readonly { item: Item; worker: Worker; label: Label }[];
  known?: readonly { item: Item; label: Label }[];
}

export interface Consensus<Item extends Name = Name, Worker extends Name = Name, Label extends Name = Name> {
  /** The items that are not known, in the order of their first answers. A confidence runs from 0 to 1. */
  items: { item: Item; label: Label; confidence: number; answerCount: number }[];
  /** In the order of their first answers. An accuracy runs from 0 to 1. */
  workers: { worker: Worker; accuracy: number; answerCount: number }[];
}

/** The same input with items, workers and labels numbered from 0, and one entry of each array for each answer. */
export interface AnswerColumns {
  items: Int32Array;
  workers: Int32Array;
  labels: Int32Array;
  /** For each item, its right label or `UNKNOWN`. */
  known: Int32Array;
  workerCount: number;
  labelCount: number;
}

export interface ConsensusColumns {
  /** By item. The label is `UNKNOWN` for one that is known or has no answer. */
  items: { labels: Int32Array; confidences: Float64Array; answerCounts: Int32Array };
  /** By worker. */
  workers: { accuracies: Float64Array; answerCounts: Int32Array };
}

export const UNKNOWN = -1;
