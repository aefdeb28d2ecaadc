import { CURRENCIES } from '../../../formats/currency.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { formatMoney } from '../../../formats/money.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted, signedMoney } from '../../../formats/prose.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { OfferView } from '../../../rounds/offers/offers.dto.js';
import type { OfferTally } from '../../../rounds/offers/offers.service.js';
import { type MuteView, RATE_DEFAULTS, type StandingRateView } from '../../../workers/rates/rates.dto.js';
import { blankForm, type Form, typedOr } from '../../kit/form.js';
import { card, folded, list, notice, paragraph, quiet } from '../../kit/parts/blocks.js';
import { checkbox, form, selectField, textField } from '../../kit/parts/controls.js';
import { addressOf, link } from '../../kit/parts/links.js';
import { pager } from '../../kit/parts/table.js';
import { dotted, said, under, when } from '../../kit/parts/text.js';
import { RATE, type View } from '../site.js';
import { OFFERS, openOffersCard } from './offer.js';

export const TALLY_DAYS = 30;

export interface RateFile {
  currency: string;
  /** In every currency. */
  rates: StandingRateView[];
  tally: OfferTally;
  mutes: Page<MuteView>;
  cursor?: string;
  openOffers: Page<OfferView>;
  /** Whether a mail would tell them of an offer. */
  getsMail: boolean;
}

export function ratePageView(file: RateFile, typed: Form): View {
  const rate = file.rates.find(({ currency }) => currency === file.currency);
  return {
    area: 'Rate',
    title: 'My rate',
    lead: 'Say once what your time costs, and jobs are offered to you without bidding.',
    form: typed,
    content: [
      openOffersCard(file.openOffers),
      rate?.paused &&
        notice('warn', 'Your rate is off, so you get no offers. It also turns off if you miss two in a row.'),
      mutesCard(file),
      rateCard(file, rate, typed),
      (rate || file.tally.made > 0) && tallyCard(file),
      currenciesCard(file),
    ],
  };
}

function rateCard({ currency, getsMail }: RateFile, rate: StandingRateView | undefined, typed: Form): Html {
  const { maxMinutes, atOnce, paused } = rate ?? RATE_DEFAULTS;
  const shown = typedOr(typed, {
    amount: rate && formatMoney(rate.hourly, currency),
    on: paused ? undefined : 'on',
    maxMinutes: String(maxMinutes),
    atOnce: String(atOnce),
  });
  const path = `${RATE}/${currency}`;
  const fields = [
    textField(shown, {
      name: 'amount',
      label: `The least that you would work an hour for, in ${currency}`,
      hint: 'Requesters are not shown it. An offer never pays less, and often pays more.',
      holds: 'amount',
    }),
    checkbox(shown, {
      name: 'on',
      label: 'Send me offers',
      hint: `${getsMail ? 'You get a mail for each.' : 'You get no mail about them, so look here often.'} Some end within minutes, and you can decline any.`,
    }),
    folded(
      'Limits',
      html`<div class="fields">
        ${textField(shown, { name: 'maxMinutes', label: 'The longest job, in minutes', holds: 'count' })}
        ${textField(shown, { name: 'atOnce', label: 'The most jobs and offers at a time', holds: 'count' })}
      </div>`,
      'maxMinutes' in shown.errors || 'atOnce' in shown.errors,
    ),
  ];
  return card(rate ? 'Your rate' : 'Set your rate', [
    form(path, fields, 'Save my rate'),
    rate && form(`${path}/remove`, false, 'Remove my rate', ''),
  ]);
}

function tallyCard({ tally: { made, accepted, earned }, currency }: RateFile): Html {
  return card(
    `The last ${TALLY_DAYS} days`,
    paragraph(
      made === 0
        ? 'Your rate has brought no offer. Offers go to those who ask least for the skills that a job needs.'
        : `Your rate brought ${counted(made, 'offer')}. You accepted ${groupThousands(accepted)}, and have earned ${signedMoney(earned, currency)} from them so far.`,
    ),
    made > 0 && link(OFFERS, 'See the offers'),
  );
}

function mutesCard({ mutes, cursor, currency }: RateFile): HtmlValue {
  const query = { currency, cursor };
  const rows = mutes.data.map(({ requesterId, requesterName, cause, restEndsAt }) => [
    said(requesterName, 80),
    cause && under(cause === 'missed' ? 'You missed an offer of theirs.' : 'You asked for no more offers.'),
    restEndsAt &&
      under([
        'You let two offers go in a row, so they can make you offers again ',
        when(restEndsAt),
        ' at the earliest.',
      ]),
    cause && form(`/crew/mutes/${requesterId}/open`, false, 'Open my rate to them', ''),
  ]);
  return (
    (rows.length > 0 || cursor) &&
    card('Your rate is shut to', [list(rows, 'Nobody else.'), pager(mutes, { path: RATE, query })])
  );
}

function currenciesCard({ currency, rates }: RateFile): Html {
  const others = rates.filter((rate) => rate.currency !== currency).map((rate) => rate.currency);
  const choices = Object.fromEntries(CURRENCIES.map((code) => [code, code]));
  return html`<section>
    ${others.length > 0 && paragraph('You also have a rate in ', dotted(...others.map((code) => link(addressOf(RATE, { currency: code }), code))), '.')}
    ${folded(
      'Jobs in another currency',
      html`<form class="fields" action="${RATE}">
        ${quiet('Each currency has a rate of its own.')}
        ${selectField(blankForm({ currency }), { name: 'currency', label: 'Currency' }, choices)}
        <div><button>Show that rate</button></div>
      </form>`,
    )}
  </section>`;
}
