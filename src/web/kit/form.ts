/** What was typed into a form, and why it was refused, each by the field's name. `errors['']` is of the whole form. */
export interface Form {
  values: Partial<Record<string, string>>;
  errors: Partial<Record<string, string>>;
  /** The path of the form whose draft the values come from. */
  draftOf?: string;
}

export function blankForm(values: Form['values'] = {}): Form {
  return { values, errors: {} };
}

export function isRefused({ errors }: Form): boolean {
  return Object.keys(errors).length > 0;
}

/** Whether it holds something that was typed and has not been taken. */
export function isUnsent(form: Form): boolean {
  return isRefused(form) || form.draftOf !== undefined;
}

/** A form that was refused or left keeps what was typed. Any other starts with what is saved. */
export function typedOr(typed: Form, saved: Form['values']): Form {
  return isUnsent(typed) ? typed : blankForm(saved);
}

/** Each field has what was typed into it, or else what is saved. */
export function typedOver(typed: Form, saved: Form['values']): Form {
  return { ...typed, values: { ...saved, ...typed.values } };
}
