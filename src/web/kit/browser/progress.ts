// Shows how far an upload has come, and then the import of its items.
export {};

function showBar(form: HTMLFormElement, text: string): (done: number, all: number, text: string) => void {
  form.querySelector('.progress')?.remove();
  const [box, bar, label] = [
    document.createElement('div'),
    document.createElement('progress'),
    document.createElement('small'),
  ];
  box.className = 'progress';
  label.textContent = text;
  label.setAttribute('role', 'status');
  bar.setAttribute('aria-label', 'Progress');
  box.append(bar, label);
  form.append(box);
  return (done, all, next) => {
    Object.assign(bar, { max: all, value: done });
    label.textContent = next;
  };
}

/** If it is not taken, the form is sent in the usual way, so that its page can say why. */
function upload(form: HTMLFormElement): void {
  const update = showBar(form, 'Sending the file…');
  const request = new XMLHttpRequest();
  request.upload.onprogress = ({ loaded, total }) =>
    update(
      loaded,
      total,
      loaded < total ? `Sending the file: ${Math.floor((100 * loaded) / total)}%` : 'Reading the file…',
    );
  request.onloadend = () => {
    if (request.getResponseHeader('content-type')?.startsWith('text/plain') && request.status === 200)
      location.assign(request.responseText);
    else form.submit();
  };
  request.open('POST', form.action);
  request.setRequestHeader('accept', 'text/plain');
  request.send(new FormData(form));
}

/** It ends with the page, which the form's answer replaces. */
async function follow(form: HTMLFormElement, address: string): Promise<void> {
  const update = showBar(form, 'Reading the file…');
  for (let asked = 0; asked < 600; asked++) {
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const { done, all } = (await (await fetch(address)).json()) as { done?: number; all: number };
    if (done !== undefined)
      update(done, all, `Taking the items in: ${done.toLocaleString('en')} of ${all.toLocaleString('en')}`);
  }
}

addEventListener('submit', (event) => {
  const form = event.target as HTMLFormElement;
  const address = form.querySelector<HTMLElement>('[data-progress]')?.dataset.progress;
  if (form.enctype === 'multipart/form-data') {
    event.preventDefault();
    upload(form);
  } else if (address && !event.submitter?.hasAttribute('name')) follow(form, address).catch(() => undefined);
});
