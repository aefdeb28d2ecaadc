// Gives labels their keys, and says so if a picture, a sound or a video cannot be loaded.
export {};

addEventListener('keydown', ({ key, repeat, ctrlKey, metaKey, altKey }) => {
  if (!/^\d$/.test(key) || repeat || ctrlKey || metaKey || altKey) return;
  const button = document.querySelector<HTMLElement>(`[aria-keyshortcuts="${key}"]`);
  // The style sheet holds taps off for a moment after the page has come, and keys wait with them.
  if (button && getComputedStyle(button).pointerEvents !== 'none') button.click();
});

for (const medium of document.querySelectorAll<HTMLImageElement | HTMLMediaElement>(
  'figure > :first-child',
)) {
  const fail = (): void => {
    medium.hidden = true;
    medium.parentElement!.querySelector<HTMLElement>('.cause')!.hidden = false;
  };
  medium.addEventListener('error', fail);
  if (medium instanceof HTMLImageElement) medium.decode().catch(() => medium.naturalWidth === 0 && fail());
  else if (medium.error) fail();
}
