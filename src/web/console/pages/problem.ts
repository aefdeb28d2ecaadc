import { type Html, html } from '../../../formats/html.js';
import type { Problem } from '../../../infrastructure/http/problem.js';
import { layout } from '../view/layout.js';
import { link } from '../../parts/parts.js';

export function problemPage({ code, message }: Problem): Html {
  return layout(
    { title: code === 'not_found' ? 'Not found' : 'That did not work' },
    html`<section class="narrow">
      <p>${message}</p>
      <p>${link('/admin', 'Go to the overview')}</p>
    </section>`,
  );
}
