// Fields that requests and views share. Each is declared once, in a set, and `withFields` makes a class of a set.
// A query cannot use them, as its text is converted by the types that the compiler records for decorated fields.
import type { Type } from '@nestjs/common';
import { Field, type FieldOptions, Nested, type Rule } from './fields.js';

export interface SharedField<Value> extends FieldOptions {
  description: string;
  /** A class stands for a field that is a DTO itself. */
  rule: Rule | Type;
  /** It is never set, and only carries the type. */
  value?: Value;
}

type FieldSet<Values> = { [Name in keyof Values]: SharedField<Values[Name]> };
type Widened<Values, Extra> = { [Name in keyof Values]: SharedField<Values[Name] | Extra> };
/** A field whose type admits undefined is an optional property. */
type Fields<Values> = Partial<Values> & {
  [Name in keyof Values as undefined extends Values[Name] ? never : Name]: Values[Name];
};

export function field<Value>(
  description: string,
  rule: Rule | Type,
  options?: FieldOptions,
): SharedField<Value> {
  return { ...options, description, rule };
}

export function optional<Values>(set: FieldSet<Values>): Widened<Values, undefined> {
  return withOptions(set, { optional: true });
}

export function nullable<Values>(set: FieldSet<Values>): Widened<Values, null> {
  return withOptions(set, { nullable: true });
}

/** Returns a class to extend, which has these fields and those of `Base`. */
export function withFields<Values, Inherited = object>(
  set: FieldSet<Values>,
  Base: Type<Inherited> = class {} as Type<Inherited>,
): Type<Inherited & Fields<Values>> {
  const fields = Object.entries<SharedField<unknown>>(set);
  class WithFields extends (Base as Type<object>) {
    constructor() {
      super();
      // Validation knows a class's fields by the own properties of a new instance.
      for (const [name] of fields) Reflect.set(this, name, undefined);
    }
  }
  for (const [name, { description, rule, ...options }] of fields) {
    const decorate =
      typeof rule === 'function' ? Nested(description, rule, options) : Field(description, rule, options);
    decorate(WithFields.prototype, name);
  }
  return WithFields as Type<Inherited & Fields<Values>>;
}

function withOptions<T extends object>(set: T, options: FieldOptions): T {
  return Object.fromEntries(Object.entries(set).map(([name, each]) => [name, { ...each, ...options }])) as T;
}
