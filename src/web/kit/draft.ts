/** What was typed into a form, and why it was refused, each by the field's name. `errors['']` is of the whole form. */
export interface Form {
  values: Partial<Record<string, string>>;
  errors: Partial<Record<string, string>>;
}

export function blankForm(values: Form['values'] = {}): Form {
  return { values, errors: {} };
}

export function isRefused({ errors }: Form): boolean {
  return Object.keys(errors).length > 0;
}

/** A form that was refused keeps what was typed. Any other starts with what is saved. */
export function typedOr(typed: Form, saved: Form['values']): Form {
  return isRefused(typed) ? typed : blankForm(saved);
}

/** For a page of several forms: each field has what was typed into it, or else what is saved. */
export function typedOver({ values, errors }: Form, saved: Form['values']): Form {
  return { values: { ...saved, ...values }, errors };
}
