/** The columns that a file of bids and a roster share. */
export const WORKER_FIELDS = { worker: /^worker( ?id)?$/, value: /^value$/ };

const PERSON =
  'bidder|participant|freelancer|contractor|vendor|supplier|tutor|teacher|annotator|candidate|user';

export const WORKER_ALIASES = {
  worker: [
    new RegExp(`^(${PERSON}) ?id$`),
    new RegExp(`^((${PERSON})( ?name)?|worker ?name|bieter)$`),
    /^((full ?)?name|nom|nombre|nome|naam|имя)$/,
  ],
  value: [
    /^((quality |worker )?score|wert|valeur|valor|valore)$/,
    /^((average |avg |star )?rating|stars|bewertung)$/,
  ],
};
