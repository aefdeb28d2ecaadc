import type { Type } from '@nestjs/common';

const declaredFields = new Map<Type, string[]>();

/**
 * Returns those fields of `source` that the view's class declares, so a column that it does not name is never sent.
 * The class must declare them itself or inherit them: Swagger's mapped types leave none on an instance.
 */
export function viewOf<View extends object>(View: Type<View>, source: NoInfer<View>): View {
  if (!declaredFields.has(View)) declaredFields.set(View, Object.keys(new View()));
  const view = {} as View;
  for (const name of declaredFields.get(View) as (keyof View)[]) view[name] = source[name];
  return view;
}
