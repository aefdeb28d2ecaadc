// Says so if a picture, a sound or a video cannot be loaded.
export {};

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
