// Gives labels their keys.
export {};

addEventListener('keydown', ({ key, repeat, ctrlKey, metaKey, altKey }) => {
  if (!/^\d$/.test(key) || repeat || ctrlKey || metaKey || altKey) return;
  const button = document.querySelector<HTMLElement>(`[aria-keyshortcuts="${key}"]`);
  // The style sheet holds taps off for a moment after the page has come, and keys wait with them.
  if (button && getComputedStyle(button).pointerEvents !== 'none') button.click();
});
