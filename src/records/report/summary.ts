import { describeUnfilled, normalizeName, placesOf, type Terms } from '../../auction/index.js';
import { isByRivals } from '../../auction/structure.js';
import { type Html, html } from '../../formats/html.js';
import { moneyWithCode, readableMoney } from '../../formats/money.js';
import { groupThousands } from '../../formats/numbers.js';
import { type ReportData, totalOf } from './report-data.js';

export function headlineFigures({
  currency,
  terms,
  outcome,
  payments,
  lots,
  showsAwards,
  way,
}: ReportData): Html {
  const [{ budget }, spent] = [terms, totalOf(payments)];
  const money = (minorUnits: number): string => readableMoney(minorUnits, currency);
  return html`<div class="figures">
    <section class="spend">
      <h2>${showsAwards ? 'Awarded' : 'Spent'}</h2>
      <p class="figure">${money(spent)} <small>${currency}</small></p>
      ${meter(spent, budget)}
      <p class="note">of a budget of ${money(budget)}, with ${money(Math.max(0, budget - spent))} left</p>
    </section>
    <section>
      <h2>Hired</h2>
      <p class="figure">${groupThousands(payments.length)}</p>
      <p class="note">${extentOf(terms, lots, way)}</p>
    </section>
    <section>
      <h2>Value</h2>
      <p class="figure">${groupThousands(outcome.totalValue)}</p>
      <p class="note">of all hires together</p>
    </section>
  </div>`;
}

function extentOf(terms: Terms, taken: number, way: ReportData['way']): string {
  const [{ lots }, places] = [terms, placesOf(terms)];
  if (lots !== undefined) return `for ${groupThousands(taken)} of ${groupThousands(lots)} lots`;
  if (way === 'firstCome' && places !== undefined) return `in turn, for ${groupThousands(places)} at a time`;
  return places === undefined ? 'with no cap' : `of at most ${groupThousands(places)}`;
}

export function slotsFilled(skillSlots: Record<string, number>, filledBySkill: Map<string, number>): Html {
  const rows = Object.entries(skillSlots).map(([skill, slots]) => {
    const filled = filledBySkill.get(normalizeName(skill)) ?? 0;
    return html`<li>
      <span>${skill}</span> <span>${groupThousands(filled)} of ${groupThousands(slots)}</span>
      ${meter(filled, slots)}
    </li>`;
  });
  return html`<section>
    <h2>Slots filled</h2>
    <ul class="slots scroll">
      ${rows}
    </ul>
  </section>`;
}

export function emptyPlaces({ unfilled = [], terms, money }: ReportData): Html | false {
  return (
    unfilled.length > 0 &&
    html`<section>
      <h2>Empty places</h2>
      <ul class="promises scroll">
        ${unfilled.map((places) => html`<li>${describeUnfilled(places, terms)}</li>`)}
      </ul>
      ${money && html`<p class="note">This is how this round’s auction ended. A follow-up can fill these places, and one that is opened by hand can have its own budget and highest payment.</p>`}
    </section>`
  );
}

export function promises({ guarantee, mechanism }: ReportData['outcome']): Html {
  return html`<section>
    <h2>What the auction promises</h2>
    <ul class="promises">
      ${mechanism === 'market' && html`<li><b>The best buys are hired,</b> by their bid for each point of value. They need not be the best workers.</li>`}
      ${
        guarantee !== null &&
        html`<li>
          <b>At least 1/${guarantee} of the best value.</b> The best is the crew that this budget could buy
          from the eligible bids if every cost were known and nobody were paid more than they had to be.
        </li>`
      }
      <li><b>Honest bids do best.</b> No worker could have gained by bidding anything but their cost.</li>
      <li><b>Nobody is paid less than they bid,</b> and the payments stay within the budget.</li>
      ${isByRivals(mechanism) && html`<li><b>Nobody is passed over</b> for someone of no higher value who bid more and whose place they could take.</li>`}
    </ul>
  </section>`;
}

/** Conflicts are only counted, as they can name workers who lost. */
export function otherTerms(terms: Terms, currency: string): Html | false {
  const money = (minorUnits?: number): string | undefined =>
    minorUnits === undefined ? undefined : moneyWithCode(minorUnits, currency);
  const quotas = Object.entries(terms.quotas ?? {}).map(([attribute, groups]) => [
    `Most hires by ${attribute}`,
    Object.entries(groups)
      .map(([group, most]) => `${group}: ${groupThousands(most)}`)
      .join(', '),
  ]);
  const each = terms.lots === undefined ? '' : ', for a lot';
  const rows = [
    [`Least payment${each}`, money(terms.minPayment)],
    [`Most payment${each}`, money(terms.maxPayment)],
    [`Most payment for each 1 of value${each}`, money(terms.maxRate)],
    ['Most lots for one worker', terms.maxLotsEach && groupThousands(terms.maxLotsEach)],
    ['How much a low bid counts', terms.thrift && `Up to ${terms.thrift}% of a worker’s value`],
    ...quotas,
    ['Pairs kept apart', terms.conflicts?.length ? groupThousands(terms.conflicts.length) : undefined],
  ].filter(([, text]) => text);
  return (
    rows.length > 0 &&
    html`<section>
      <h2>Other terms</h2>
      <dl>
        ${rows.map(
          ([term, text]) =>
            html`<dt>${term}</dt>
              <dd>${text}</dd>`,
        )}
      </dl>
    </section>`
  );
}

export function meter(part: number, whole: number): Html {
  const width = `width:${(whole === 0 ? 0 : (100 * Math.min(part, whole)) / whole).toFixed(1)}%`;
  return html`<div class="meter" aria-hidden="true"><div style="${width}"></div></div>`;
}
