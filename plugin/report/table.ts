/** The table of the HTML report: sorting, filtering, and folding a file's details. Each file is one `tbody`. */
const table = document.querySelector('table')!;
const headings = [...table.tHead!.rows[0].cells];
const filters = [...document.querySelectorAll<HTMLElement>('nav [aria-pressed]')];
const search = document.querySelector<HTMLInputElement>('nav input')!;
const foldAll = document.getElementById('fold')!;
const files = [...table.tBodies];
const collator = new Intl.Collator(undefined, { numeric: true });

function sortBy(heading: HTMLTableCellElement): void {
  const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  for (const other of headings) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  const keyed = files.map((file) => {
    const { dataset, textContent } = file.rows[0].cells[heading.cellIndex];
    return { file, order: Number(dataset.order ?? 0), text: textContent ?? '' };
  });
  keyed.sort((a, b) => sign * (a.order - b.order || collator.compare(a.text, b.text)));
  for (const { file } of keyed) table.append(file);
}

function filter(): void {
  const status = filters.find((button) => button.getAttribute('aria-pressed') === 'true')?.dataset.status;
  const words = search.value.trim().toLowerCase();
  for (const file of files) {
    const matches = file.rows[0].textContent!.toLowerCase().includes(words);
    file.hidden = !matches || (status !== undefined && file.dataset.status !== status);
  }
}

function unfold(toggle: Element, open: boolean): void {
  toggle.closest('tbody')!.rows[1].hidden = !open;
  toggle.setAttribute('aria-expanded', String(open));
}

for (const heading of headings) heading.addEventListener('click', () => sortBy(heading));
search.addEventListener('input', filter);
for (const button of filters)
  button.addEventListener('click', () => {
    const pressed = button.getAttribute('aria-pressed') !== 'true';
    for (const other of filters) other.setAttribute('aria-pressed', String(pressed && other === button));
    filter();
  });
table.addEventListener('click', ({ target }) => {
  const toggle = (target as Element).closest('[aria-expanded]');
  if (toggle) unfold(toggle, toggle.getAttribute('aria-expanded') === 'false');
});
foldAll.addEventListener('click', () => {
  const folded = foldAll.toggleAttribute('data-folded');
  foldAll.textContent = folded ? 'Show details' : 'Hide details';
  for (const toggle of table.querySelectorAll('[aria-expanded]')) unfold(toggle, !folded);
});

// The worst verdicts first.
sortBy(headings[1]);
document.body.classList.add('scripted');

export {};
