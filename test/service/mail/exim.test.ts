import { startExim } from '../../support/exim.mjs';
import { groupsOn } from '../../support/groups.mjs';
import { hurryMail } from '../../support/mailbox.js';
import { useStage } from '../../support/stage.js';
import { describeWith } from '../../support/tools.js';
import { Visitor } from '../../support/visitor.mjs';
import { until } from '../../support/wait.mjs';

describeWith('exim4', 'a real mail server, with STARTTLS and a login,', (program) => {
  const stage = useStage();
  const { market } = stage;
  let exim;
  beforeEach(async () => (exim = await startExim(program, groupsOn(stage.later))));

  async function start(changes = {}) {
    const run = await stage.start({ ...exim.env, PUBLIC_URL: 'https://work.example', ...changes });
    market.url = run.url;
    return run;
  }
  const askForLink = (email) => new Visitor(market).post('/crew/sign-in', { email });
  const delivered = () => until('a message is delivered', async () => (await exim.messages())[0]);
  const isMarked = async ({ id }) => (await market.operator.get(`/v1/workers/${id}`)).emailRefused;

  test('delivers a link that signs a worker in, and has only an unknown recipient marked', async () => {
    const run = await start({ SMTP_URL: exim.env.SMTP_URL.split('?')[0] });
    const [anna, gone] = [
      await market.worker({ name: 'Made-up Anna', email: 'anna@bücher.example' }),
      await market.worker({ email: 'gone@mail.example' }),
    ];
    await askForLink('gone@mail.example');
    await askForLink('anna@xn--bcher-kva.example');
    const { text, headers } = await delivered();
    // "esmtpsa" is Exim's word for a session that was encrypted and authenticated.
    expect(headers.get('received')).toMatch(/helo=work\.example.*with esmtpsa/s);
    const visitor = new Visitor(market);
    await visitor.post(/https:\S+/.exec(text)[0]);
    expect((await visitor.get('/crew/profile')).markup).toContain('Made-up Anna');
    await until('the unknown recipient is marked', () => isMarked(gone));
    expect(await isMarked(anna)).toBe(false);
    expect(await market.operator.get('/v1/mail')).toMatchObject({ passwordInClear: false, failingCount: 0 });
    expect(run.stdout).not.toContain('requireTLS');
  });

  test('loses no message and marks nobody while the settings are wrong', async () => {
    const { SMTP_URL } = exim.env;
    const mistakes = {
      'self-signed certificate': { NODE_EXTRA_CA_CERTS: '' },
      '535 Incorrect authentication data': { SMTP_URL: SMTP_URL.replace('secret', 'wrong') },
      '550 Authentication required': { SMTP_URL: SMTP_URL.replace(/\/\/.*@/, '//') },
      '550 5.1.0 Sender address rejected': { MAIL_FROM: 'other@site.example' },
    };
    let worker;
    for (const [answer, mistake] of Object.entries(mistakes)) {
      const run = await start(mistake);
      if (!worker) {
        worker = await market.worker({ email: 'patient@mail.example' });
        await askForLink('patient@mail.example');
      }
      await until(`the operator is shown ${answer}`, async () => {
        await hurryMail(market);
        return (await market.operator.get('/v1/mail')).lastError?.includes(answer);
      });
      expect(await isMarked(worker)).toBe(false);
      expect(await run.stop()).toBe(0);
    }
    await start();
    await hurryMail(market);
    expect((await delivered()).subject).toBe('Sign in to Crewbid');
  });
});
