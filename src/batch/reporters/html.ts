/**
 * One page that needs nothing else. Its table can be read without scripts; those of plugin/report sort it and draw the
 * diagrams. The counts are known last, so they come last in the file, and the stylesheet puts them on top.
 */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { VERSION } from '../../common/version.js';
import type { FileReport } from '../../pipeline/report/report.js';
import type { CheckedFile } from '../run/check-all.js';
import { assumptionsOf, fails, STATUSES, statusOf, type Status, type Tally } from '../tally.js';
import { isIrrelevant, diagnosticLabel, lineOf, remarksOf } from '../../pipeline/report/details.js';
import { detailsWithFlags } from './flag-hints.js';
import { findingsToDraw } from '../../explain/emphasis.js';
import { provisosOf } from './provisos.js';
import { Markup, markup } from './markup.js';
import type { Reporter, ReporterOptions } from './reporter.js';

const SIGNS: Record<Status, string> = {
  inconsistent: '✕',
  invalid: '!',
  unknown: '?',
  'consistent so far': '…',
  consistent: '✓',
  'no limits to check': '–',
};
const COLUMNS = ['File', 'Verdict', 'Answer', 'Assumptions', 'Time'];

export function reporter({ strict }: ReporterOptions): Reporter {
  const [style, table, diagrams] = ['style.css', 'table.js', 'diagrams.js'].map(asset);
  let drawn = false;
  return {
    opening: opening(style, [table, diagrams]).text,
    file(checked) {
      drawn ||= findingsToDraw(checked.report) !== undefined;
      return rows(checked, fails(checked.report, strict)).text;
    },
    closing(tally) {
      const scripts = (drawn ? [table, diagrams] : [table]).map((script) => markup`<script>${script}</script>\n`);
      return markup`</table>\n${header(tally)}\n${scripts}</body>\n</html>\n`.text;
    },
  };
}

/** Within a script, `<!--` would change how the browser looks for its end. */
function asset(name: string): Markup {
  return new Markup(readFileSync(new URL(`report/${name}`, import.meta.url), 'utf8').replaceAll('<!--', '\\x3c!--'));
}

function opening(style: Markup, scripts: Markup[]): Markup {
  const hashes = scripts.map(({ text }) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`).join(' ');
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src ${hashes}">
<title>Deadline check</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<table>
<thead><tr>${COLUMNS.map((name) => markup`<th scope="col"><button>${name}</button></th>`)}</tr></thead>
`;
}

/** With provisos a consistent verdict has no tick and is not green. */
function badge(status: Status, provisos: string[] = []): Markup {
  const sign = status === 'consistent' && provisos.length > 0 ? '*' : SIGNS[status];
  const notes = provisos.map((words) => markup`<small class="proviso">${words}</small>`);
  return markup`<span class="verdict" data-status="${status}"${notes.length > 0 ? ' data-proviso' : ''}><i aria-hidden="true">${sign}</i>${status}</span>${notes}`;
}

function rows({ report, bytes }: CheckedFile, failed: boolean): Markup {
  const [status, line, assumptions] = [statusOf(report), lineOf(report), assumptionsOf(report)];
  const more = [...statements(report), ...figure(report, bytes)];
  const answer =
    more.length > 0
      ? markup`<button aria-expanded="${String(failed)}">${report.summary}</button>`
      : markup`${report.summary}`;
  const details = markup`<tr class="details"${failed ? '' : ' hidden'}><td colspan="${COLUMNS.length}">${more}</td></tr>`;
  return markup`<tbody data-status="${status}"><tr>
<th scope="row">${report.path}${line ? markup`<span class="line">:${line}</span>` : ''}</th>
<td data-order="${STATUSES.indexOf(status)}">${badge(status, provisosOf(report))}</td>
<td>${answer}</td>
<td data-order="${assumptions}">${assumptions || ''}</td>
<td data-order="${report.milliseconds}">${Math.round(report.milliseconds)} ms</td>
</tr>${more.length > 0 ? details : ''}</tbody>
`;
}

function statements(report: FileReport): Markup[] {
  // A model without limits starts folded, so there its untimed tasks are in nobody's way.
  const remarks = remarksOf(report)
    .filter((remark) => !isIrrelevant(remark, report, true))
    .map((remark) => {
      const place = markup`<small>${remark.line ? `line ${remark.line}, ` : ''}${remark.code}</small>`;
      return markup`<dt>${diagnosticLabel(remark)}</dt><dd>${remark.message} ${place}</dd>`;
    });
  const all = [
    ...detailsWithFlags(report).map(({ label, text }) => markup`<dt>${label}</dt><dd>${text}</dd>`),
    ...remarks,
  ];
  return all.length > 0 ? [markup`<dl>${all}</dl>`] : [];
}

function figure(report: FileReport, bytes?: Uint8Array): Markup[] {
  const findings = findingsToDraw(report);
  if (!findings || !bytes) return [];
  const data = markup`data-emphasis="${JSON.stringify(findings)}" data-model="${gzipSync(bytes).toString('base64')}"`;
  return [markup`<figure ${data}><p>The diagram is drawn where scripts are allowed.</p></figure>`];
}

function header(tally: Tally): Markup {
  const filters = STATUSES.filter((status) => tally.count(status) > 0).map(
    (status) =>
      markup`<button data-status="${status}" aria-pressed="false"><b>${tally.count(status)}</b>${badge(status)}</button>`,
  );
  const time = new Date().toISOString().slice(0, 16).replace('T', ' ');
  return markup`<header>
<h1>Can every deadline be met?</h1>
<p>${tally.sentence()} <small>Checked by bpmn-ontime ${VERSION} on ${time} UTC.</small></p>
<nav aria-label="Show only">${filters}<button id="fold">Hide details</button><input type="search" placeholder="Filter files" aria-label="Filter files"></nav>
</header>`;
}
