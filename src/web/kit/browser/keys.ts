// Gives each control with a letter in `aria-keyshortcuts` its key. One that opens a folded form also enters its first field.
export {};

addEventListener('keydown', (event) => {
  const { key, repeat, ctrlKey, metaKey, altKey, target } = event;
  const isTyping = (target as HTMLElement).matches(
    'textarea, select, input:not([type=radio], [type=checkbox])',
  );
  if (!/^[a-z\d]$/.test(key) || repeat || ctrlKey || metaKey || altKey || isTyping) return;
  const control = document.querySelector<HTMLElement>(`[aria-keyshortcuts="${key}"]`);
  if (!control) return;
  event.preventDefault();
  control.click();
  if (control.matches('summary')) control.parentElement!.querySelector('textarea')?.focus();
});
