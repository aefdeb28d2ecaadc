import type { Html, HtmlValue } from '../../../formats/html.js';
import { signedMoney } from '../../../formats/prose.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { OfferView } from '../../../rounds/offers/offers.dto.js';
import { OFFER_STAGES } from '../../../wording/offer.js';
import type { Form } from '../../kit/form.js';
import { card, facts, list, paragraph, quiet } from '../../kit/parts/blocks.js';
import { checkbox, form } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { opening } from '../../kit/parts/long-text.js';
import { dotted, said, stateBadge, when } from '../../kit/parts/text.js';
import { HOME, RATE, type View } from '../site.js';
import { DESCRIPTION_BYTES, entry } from '../view/parts.js';
import { conditionsOf, hourly, rateOf, requesterOf, sizeOf } from '../view/wording.js';

/** The filter for those that stand above a page's own content. */
export const OPEN_OFFERS = { status: 'open', limit: 3 } as const;
export const OFFERS = '/crew/work/offers';

const NO_MORE = 'No more offers from this requester';

export function offerPageView(offer: OfferView, typed: Form): View {
  const { id, description, skill, payment, status } = offer;
  const job = card('The job', [
    description && opening(description, DESCRIPTION_BYTES, `/crew/rounds/${offer.roundId}/about`),
    facts({
      Pay: rateOf(payment, offer),
      Work: sizeOf(offer),
      'Your role': skill && said(skill),
      ...conditionsOf(offer),
    }),
  ]);
  return {
    area: 'My work',
    title: offer.title,
    lead: requesterOf(offer),
    form: typed,
    content:
      status === 'open' ? [job, answerCards(`/crew/offers/${id}`, offer, typed)] : [endCard(offer), job],
  };
}

function answerCards(path: string, { payment, currency, expiresAt }: OfferView, typed: Form): Html[] {
  return [
    card(OFFER_STAGES.open.heading, [
      paragraph('The offer ends ', when(expiresAt), '. If you accept, you are hired at once.'),
      form(`${path}/accept`, false, `Accept ${signedMoney(payment, currency)}`),
    ]),
    card('Not for you?', [
      quiet(
        'Declining gives you no rating, and frees the place for somebody else. If you decline two of this requester’s offers in a row, they can make you none for a day.',
      ),
      form(`${path}/decline`, checkbox(typed, { name: 'mute', label: NO_MORE }), 'Decline', ''),
    ]),
  ];
}

function endCard({ status, hireId, requesterId }: OfferView): Html {
  const { heading, sentence } = OFFER_STAGES[status];
  const [href, text] = hireId
    ? [`/crew/hires/${hireId}`, 'Go to the job']
    : status === 'missed'
      ? [RATE, 'See my rate']
      : [HOME, 'Find other work'];
  return card(heading, [
    sentence && paragraph(sentence),
    paragraph(linkButton(href, text, 'primary')),
    status === 'withdrawn' && form(`/crew/mutes/${requesterId}`, false, NO_MORE, ''),
  ]);
}

/** An offer runs out within hours, so those that are open come before all else. */
export function openOffersCard({ data, nextCursor }: Page<OfferView>): HtmlValue {
  const title = data.length === 1 ? 'You have an offer' : 'You have offers';
  return (
    data.length > 0 && card(title, list(data.map(offerRow), ''), nextCursor && link(OFFERS, 'All of them'))
  );
}

export function offerRow(offer: OfferView): Html {
  const { id, title, payment, currency, status, expiresAt, createdAt } = offer;
  return entry(
    `/crew/offers/${id}`,
    title,
    signedMoney(payment, currency),
    dotted(sizeOf(offer), hourly(payment, offer)),
    status === 'open'
      ? ['Accept or decline it. It ends ', when(expiresAt)]
      : [stateBadge(OFFER_STAGES[status]), 'Offered ', when(createdAt)],
  );
}
