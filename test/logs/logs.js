/** Event logs for tests, written in a few words, and their audits against models of models.js. */
import { audit } from '../../src/logs/audit/audit.js';
import { learn } from '../../src/logs/learn/learn.js';
import { readLogFor, Replay } from '../../src/logs/replay/replay.js';

export const MINUTE = 60_000;
/** A Monday at 00:00. The times of a case count in minutes from here. */
const ORIGIN = Date.UTC(2026, 2, 2);

export const timeAt = (minutes) => new Date(ORIGIN + minutes * MINUTE).toISOString();

/** Text or bytes as a log, in chunks of that size. */
export function sourceOf(contents, chunkSize = Infinity, name = 'test.csv') {
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  const size = Math.min(chunkSize, bytes.length);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.slice(i * size, (i + 1) * size),
  );
  return { name, size: bytes.length, chunks };
}

/** A case is like `A 0-5, B 7, C 9-`: A lasts from minute 0 to 5, B has one time, and C has started but not ended. */
export function csvOf(cases) {
  const rows = cases.flatMap((events, number) =>
    events.split(',').map((event) => {
      const [, activity, first, dash, second] = /^\s*(.+) ([\d.]+)(-?)([\d.]*)$/.exec(event);
      const [start, end] = dash ? [first, second] : ['', first];
      return [`case${number}`, activity, start && timeAt(+start), end && timeAt(+end)].join();
    }),
  );
  return ['case,activity,start,end', ...rows].join('\n');
}

/** The model with its times, which models.js writes as plain numbers, taken as minutes. */
export const inMinutes = (model) =>
  JSON.parse(JSON.stringify(model), (key, value) => (key === 'min' || key === 'max' ? value * MINUTE : value));

const logOf = (model, cases, options) =>
  readLogFor(model, sourceOf(Array.isArray(cases) ? csvOf(cases) : cases), options);

/** `cases` are as for `csvOf`, or the text of a log. */
export async function auditOf(model, cases, options = {}) {
  return audit(new Replay(model, await logOf(model, cases, options), options.match), options.nameCases).report;
}

/** The report, with what was learnt by id and in minutes. */
export async function learntOf(model, cases, options) {
  const { report } = learn(model, await logOf(model, cases, options), { coverage: 1, ...options });
  const inWords = ({ min, max, share, maxRepeats }) =>
    JSON.parse(
      JSON.stringify({ range: max === undefined ? undefined : [min / MINUTE, max / MINUTE], share, maxRepeats }),
    );
  return { ...report, values: Object.fromEntries(report.elements.map((learnt) => [learnt.element, inWords(learnt)])) };
}
