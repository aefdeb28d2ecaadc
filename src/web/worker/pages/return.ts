import type { HireView } from '../../../hires/hires.dto.js';
import { describeHire } from '../../../wording/hire.js';
import { list, panel, paragraph } from '../../kit/parts/blocks.js';
import { addressOf, link } from '../../kit/parts/links.js';
import { said, when } from '../../kit/parts/text.js';
import type { View } from '../site.js';
import { entry } from '../view/parts.js';

export const RETURN = '/crew/return';

export function withCode({ id }: HireView, code: string | undefined): string {
  return addressOf(`/crew/hires/${id}`, { code });
}

/** For a worker who comes back from a survey, and has several hires that take a code, or none. */
export function returnView(hires: HireView[], code: string | undefined): View {
  const rows = hires.map((hire) =>
    entry(withCode(hire, code), hire.title, describeHire(hire, 'worker').figure, [
      'Hired ',
      when(hire.createdAt),
    ]),
  );
  return {
    area: 'My work',
    title: hires.length > 0 ? 'Which job did you come back from?' : 'No job of yours is waiting for a code',
    content: panel(
      code && paragraph('You came back with the code ', said(code), '. It has not been submitted.'),
      list(rows, [
        'If your time has run out, open the job under ',
        link('/crew/work/all', 'All jobs'),
        ' and send the code to the requester in a message. If you have two accounts, the job may be the other one’s.',
      ]),
    ),
  };
}
