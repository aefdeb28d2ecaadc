import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { html } from '../../formats/html.js';
import { isId } from '../../infrastructure/http/fields.js';
import { hidden, radios } from '../../web/kit/parts/controls.js';
import { blankForm } from '../../web/kit/form.js';
import { framed } from '../../web/kit/parts/frame.js';
import { panel } from '../../web/kit/parts/blocks.js';
import { WORKER_STYLES } from '../../web/worker/view/styles.js';

export const SURVEY_CODE = 'MADE-UP-7QX2';

/** A survey of one question, on loopback, which sends its participant back with the code. */
export async function startSurveySite(crewbidUrl: string): Promise<{ workUrl: string; stop: () => void }> {
  const server = createServer((request, response) => {
    const isKnown = isId(request.url!.slice(1));
    response.writeHead(isKnown ? 200 : 404, { 'content-type': 'text/html; charset=utf-8' });
    response.end(isKnown ? surveyPage(`${crewbidUrl}/crew/return`) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { workUrl: `http://127.0.0.1:${port}/{hireId}`, stop: () => server.close().closeAllConnections() };
}

function surveyPage(backUrl: string): string {
  const ways = { foot: 'On foot', bicycle: 'By bicycle', bus: 'By bus or train', car: 'By car' };
  const question = radios(
    blankForm(),
    { name: 'way', label: 'How do you most often get to the shops?' },
    ways,
  );
  const frame = {
    product: 'A made-up survey',
    brand: 'A made-up survey',
    styles: WORKER_STYLES,
    areas: {},
    title: 'Your daily journeys',
  };
  return framed(
    frame,
    panel(
      html`<form class="fields" action="${backUrl}">
        ${question}${hidden({ code: SURVEY_CODE })}
        <div><button class="primary">Finish</button></div>
      </form>`,
    ),
  ).toString();
}
