import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { html } from '../../formats/html.js';
import { isId } from '../../infrastructure/http/fields.js';
import { hidden, radios } from '../../web/kit/parts/controls.js';
import { blankForm } from '../../web/kit/form.js';
import { framed } from '../../web/kit/parts/frame.js';
import { panel, paragraph } from '../../web/kit/parts/blocks.js';
import { WORKER_STYLES } from '../../web/worker/view/styles.js';

export const SURVEY_CODE = 'MADE-UP-7QX2';

const OWN_PATH = '/journeys';

/**
 * A survey of one question, on loopback, which sends its participant back with the code. `workUrl` is for the made-up
 * requester's job, and `ownUrl` for the guest's own, whose code `ownCode` finds.
 */
export async function startSurveySite(
  crewbidUrl: string,
  ownCode: () => Promise<string | undefined>,
): Promise<{ workUrl: string; ownUrl: string; stop: () => void }> {
  const pageAt = async (path: string): Promise<string | undefined> => {
    if (path === OWN_PATH) return surveyPage(`${crewbidUrl}/hire/return`, await ownCode());
    return isId(path.slice(1)) ? surveyPage(`${crewbidUrl}/crew/return`, SURVEY_CODE) : undefined;
  };
  const server = createServer((request, response) => {
    pageAt(request.url!.split('?')[0]).then(
      (page) =>
        response.writeHead(page ? 200 : 404, { 'content-type': 'text/html; charset=utf-8' }).end(page),
      () => response.writeHead(503).end(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    workUrl: `${origin}/{hireId}`,
    ownUrl: origin + OWN_PATH,
    stop: () => server.close().closeAllConnections(),
  };
}

function surveyPage(backUrl: string, code: string | undefined): string {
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
      code === undefined
        ? paragraph('This made-up survey learns its code when you start the job. Try it again then.')
        : html`<form class="fields" action="${backUrl}">
            ${question}${hidden({ code })}
            <div><button class="primary">Finish</button></div>
          </form>`,
    ),
  ).toString();
}
