// Every address that could be dialled here is the test's own receiver. Other ranges go to the pure rule alone.
import { isPublicAddress, WebhookSender } from '../../../src/events/webhooks/sender';
import { useReceiver } from '../../support/receiver';
import { useService } from '../../support/service';
import { until } from '../../support/wait.mjs';

const receiver = useReceiver();
const market = useService();

const toReceiver = async () => [{ address: '127.0.0.1', family: 4 }];
const send = (sender, host, path) =>
  sender.send({
    url: `http://${host}:${receiver.port}${path}`,
    secrets: ['whsec_bWFkZSB1cA=='],
    id: '1',
    body: '{}',
  });

test.each([
  ...[
    '127.0.0.1',
    '0.0.0.0',
    '10.1.2.3',
    '172.16.0.1',
    '192.168.1.1',
    '169.254.1.1',
    '100.64.0.1',
    '224.0.0.1',
  ],
  ...['::', '::1', 'fe80::1', 'fd00::1', '::ffff:10.0.0.1', '::10.0.0.1', '64:ff9b::a00:1', '2002:a00:1::'],
])('%s is not public', (address) => expect(isPublicAddress(address)).toBe(false));

test.each(['172.32.0.1', '::ffff:172.32.0.1', '2a00::1'])('%s is public', (address) => {
  expect(isPublicAddress(address)).toBe(true);
});

test.each(['hooks.example', '127.0.0.1', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]'])(
  'the host %s, which leads to loopback, is refused when connecting',
  async (host) => {
    await expect(send(new WebhookSender(false, toReceiver), host, '/refused')).rejects.toThrow('Refused');
    expect(receiver.at('/refused')).toEqual([]);
  },
);

test('where private targets are allowed, the connection goes to the address of the one lookup', async () => {
  const resolver = jest.fn(toReceiver);
  expect(await send(new WebhookSender(true, resolver), 'hooks.example', '/allowed')).toEqual({ status: 200 });
  expect(resolver.mock.calls).toEqual([['hooks.example']]);
  expect(receiver.at('/allowed')[0].headers.host).toBe(`hooks.example:${receiver.port}`);
});

test('the service refuses private targets by default, and logs why', async () => {
  const requester = await market.requester(0);
  const { id } = await requester.post('/v1/webhooks', { url: `${receiver.url}/default` });
  await market.deposit(requester, 1);
  const attempt = await until('an attempt is logged', async () => {
    return (await requester.list(`/v1/webhooks/${id}/deliveries`))[0]?.attempts[0];
  });
  expect(attempt.error).toContain('private, loopback or link-local');
  expect(receiver.at('/default')).toEqual([]);
});
