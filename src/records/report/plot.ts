import { minorDigits } from '../../formats/currency.js';
import { type Html, html } from '../../formats/html.js';
import type { Axis } from './axis.js';

/** Marks are drawn in a square of this side, which stretches to the page while strokes and text keep their size. */
export const SIDE = 1000;

interface Plot {
  description: string;
  /** Set if the vertical axis is money. */
  currency?: string;
  x: { title: string; axis?: Axis };
  y: { title: string; axis: Axis };
  marks: Html;
}

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

export function toX(axis: Axis, quantity: number): number {
  return Math.round(axis.position(quantity) * SIDE);
}

export function toY(axis: Axis, quantity: number): number {
  return SIDE - toX(axis, quantity);
}

/** The frame of a chart: titles, ticks and grid around its marks. */
export function plot({ description, currency, x, y, marks }: Plot): Html {
  const majorUnit = currency ? 10 ** minorDigits(currency) : 1;
  const grid = y.axis.ticks.map((tick) => `M0 ${toY(y.axis, tick)}H${SIDE}`).join('');
  return html`<div class="plot">
    <p class="y-title">${y.title}${currency && `, ${currency}`}${scaleNote(y.axis)}</p>
    <div class="area">
      <svg viewBox="0 0 ${SIDE} ${SIDE}" preserveAspectRatio="none" role="img" aria-label="${description}">
        <path class="grid" d="${grid}" />
        ${marks}
      </svg>
      ${tickLabels(y.axis, 'bottom', majorUnit)} ${x.axis && tickLabels(x.axis, 'left', 1)}
    </div>
    <p class="x-title ${x.axis && 'under-ticks'}">${x.title}${scaleNote(x.axis)}</p>
  </div>`;
}

function tickLabels(axis: Axis, edge: 'left' | 'bottom', unit: number): Html[] {
  return axis.ticks.map((tick) => {
    const place = `${edge}:${(axis.position(tick) * 100).toFixed(1)}%`;
    return html`<span class="tick from-${edge}" style="${place}">${COMPACT.format(tick / unit)}</span>`;
  });
}

function scaleNote(axis?: Axis): string {
  return axis?.logarithmic ? ' (logarithmic)' : '';
}
