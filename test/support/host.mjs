// A process that runs one test file's service after another. Loading the code takes longer than most files' tests do.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { startService } from '../../dist/app/service.js';
import { Settings } from '../../dist/infrastructure/settings.js';

const services = new Map();

const ORDERS = {
  async '/start'({ env, only }) {
    const service = await startService(new Settings(env), only);
    services.set(service.api.url, service);
    return { url: service.api.url };
  },
  async '/stop'({ url }) {
    const service = services.get(url);
    services.delete(url);
    await service?.stop();
    return {};
  },
};

const server = createServer(async (request, response) => {
  const answer = await ORDERS[request.url](await json(request)).catch((error) => ({ error: error.stack }));
  response.setHeader('connection', 'close').end(JSON.stringify(answer));
});
server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`));
process.on('disconnect', () => process.exit());
