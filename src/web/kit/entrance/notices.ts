/** Those that every site with sessions has. */
export const ENTRANCE_NOTICES = {
  saved: 'Your changes are saved.',
  confirming:
    'Your other changes are saved, and we have sent a link to the new address. Your address changes when you confirm it there.',
  keyShown: ['warn', 'A key is shown only once. If you have not saved it, make a new one.'],
  unsent: ['warn', 'Your session had ended, so nothing was sent. Sign in, and try again.'],
  signedOut: 'You are signed out.',
  left: 'Your account is erased.',
} as const;

export type EntranceNotice = keyof typeof ENTRANCE_NOTICES;
