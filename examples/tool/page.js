// The whole tool. It has no key and no server of its own: the link brings all that it needs.
const link = new URLSearchParams(location.hash.slice(1));
const [instructions, status, words, save] = document.querySelectorAll('main > [id]');

async function call(method, path, body) {
  const answer = await fetch(`${link.get('crewbid')}/v1/hires/${link.get('hire')}${path}`, {
    method,
    headers: { authorization: `Bearer ${link.get('token')}`, 'content-type': 'application/json' },
    body: body && JSON.stringify(body),
  });
  const json = await answer.json();
  if (!answer.ok) throw new Error(json.detail);
  return json;
}

function toggleFor(word) {
  const button = Object.assign(document.createElement('button'), { textContent: word, ariaPressed: false });
  button.onclick = () => (button.ariaPressed = button.ariaPressed !== 'true');
  return button;
}

const items = [];

async function load() {
  instructions.textContent = (await call('GET', '')).instructions;
  for (let query = ''; query !== null;) {
    const { data, nextCursor } = await call('GET', `/items${query}`);
    items.push(...data);
    query = nextCursor && `?cursor=${nextCursor}`;
  }
  showNext();
}

/** Shows the first item without an answer, so a worker who comes back goes on where they were. */
function showNext() {
  const left = items.filter(({ result }) => result === null);
  const [item] = left;
  status.textContent = `${items.length - left.length} of ${items.length} sentences are done.`;
  words.replaceChildren(...(item?.input.text.split(' ').map(toggleFor) ?? []));
  Object.assign(save, { hidden: false, textContent: item ? 'Save' : 'Submit my work' });
  save.onclick = () => attempt(() => (item ? saveMarks(item) : submit()));
}

async function saveMarks(item) {
  const marked = [...words.children].flatMap(({ ariaPressed }, n) => (ariaPressed === 'true' ? n : []));
  await call('PUT', '/items', { results: [{ id: item.id, result: { marked } }] });
  item.result = { marked };
  showNext();
}

async function submit() {
  await call('POST', '/submit', {});
  status.textContent = 'Your work is submitted. You can close this page.';
  save.hidden = true;
}

/** The marks stay after a failure, so the button can be pressed again. */
async function attempt(step) {
  save.disabled = true;
  await step().catch(({ message }) => (status.textContent = `That did not work: ${message}`));
  save.disabled = false;
}

await attempt(load);
