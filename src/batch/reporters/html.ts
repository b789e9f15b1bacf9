/**
 * One page that needs nothing else. Its table can be read without scripts; those of plugin/report sort it and draw the
 * diagrams. The counts are known last, so they come last in the file, and the stylesheet puts them on top.
 */
import { withIsolatedNames } from '../../common/isolated.js';
import { VERSION } from '../../common/version.js';
import { baselineDetails, type BaselineResult } from '../baseline/result.js';
import type { CheckedFile } from '../run/check-all.js';
import { assumptionsOf, fails, hasProviso, provisosOf, STATUSES, statusOf, type Status, type Tally } from '../tally.js';
import { diagnosticLabel, lineOf } from '../../pipeline/report/details.js';
import { detailsWithFlags, remarksWithFlags } from './flag-hints.js';
import { findingsToDraw } from '../../explain/emphasis.js';
import { inlineAsset, packedModel, scriptHash } from './inline-assets.js';
import { markup, type Markup } from '../../common/markup.js';
import type { Reporter, ReporterOptions } from './reporter.js';

/** What the table sorts and filters by. A model that is consistent only with a proviso has no tick and is not green. */
type Rank = Status | 'consistent with a proviso';

/** The worst first. */
const RANKS = STATUSES.flatMap((status): Rank[] =>
  status === 'consistent' ? ['consistent with a proviso', status] : [status],
);

const SIGNS: Record<Rank, string> = {
  inconsistent: '✕',
  invalid: '!',
  unknown: '?',
  'consistent so far': '…',
  'consistent with a proviso': '*',
  consistent: '✓',
  'no limits to check': '–',
};
const BASELINE_WORDS: Record<BaselineResult['status'], string> = {
  new: 'new failure',
  worse: 'worse than the baseline',
  known: 'known failure',
  mended: 'mended',
};
const COLUMNS = ['File', 'Verdict', 'Answer', 'Assumptions', 'Time'];

export function reporter({ strict }: ReporterOptions): Reporter {
  const [style, table, diagrams] = ['style.css', 'table.js', 'diagrams.js'].map(inlineAsset);
  let drawn = false;
  return {
    opening: opening(style, [table, diagrams]).text,
    file(checked) {
      drawn ||= findingsToDraw(checked.report) !== undefined;
      return rows(checked, fails(checked.report, strict, checked.baseline)).text;
    },
    closing(tally) {
      const scripts = (drawn ? [table, diagrams] : [table]).map((script) => markup`<script>${script}</script>\n`);
      return markup`</table>
</main>\n${header(tally)}\n${scripts}</body>\n</html>\n`.text;
    },
  };
}

function opening(style: Markup, scripts: Markup[]): Markup {
  const hashes = scripts.map(scriptHash).join(' ');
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
<main>
<table>
<thead><tr>${COLUMNS.map((name) => markup`<th scope="col"><button>${name}</button></th>`)}</tr></thead>
`;
}

function badge(rank: Rank, words: string = rank): Markup {
  return markup`<span class="verdict" data-status="${rank}"><i aria-hidden="true">${SIGNS[rank]}</i>${words}</span>`;
}

/** The few words that stand below a verdict. */
function qualifiers({ report, baseline }: CheckedFile): Markup[] {
  const provisos = provisosOf(report).map((words) => markup`<small class="proviso">${words}</small>`);
  if (!baseline) return provisos;
  const { status } = baseline;
  return [...provisos, markup`<small class="proviso" data-baseline="${status}">${BASELINE_WORDS[status]}</small>`];
}

function rows(checked: CheckedFile, failed: boolean): Markup {
  const { report, baseline } = checked;
  const [status, line, assumptions] = [statusOf(report), lineOf(report), assumptionsOf(report)];
  const rank = hasProviso(report) ? 'consistent with a proviso' : status;
  // What fails the run comes before the known failures.
  const order = RANKS.indexOf(rank) - (baseline && failed ? RANKS.length : 0);
  const more = [...statements(checked), ...figure(checked)];
  const summary = withIsolatedNames(report.summary);
  const answer =
    more.length > 0 ? markup`<button aria-expanded="${String(failed)}">${summary}</button>` : markup`${summary}`;
  const details = markup`<tr class="details"${failed ? '' : ' hidden'}><td colspan="${COLUMNS.length}">${more}</td></tr>`;
  return markup`<tbody data-status="${rank}"><tr>
<th scope="row">${withIsolatedNames(report.path)}${line ? markup`<span class="line">:${line}</span>` : ''}</th>
<td data-order="${order}">${badge(rank, status)}${qualifiers(checked)}</td>
<td>${answer}</td>
<td data-order="${assumptions}">${assumptions || ''}</td>
<td data-order="${report.milliseconds}">${Math.round(report.milliseconds)} ms</td>
</tr>${more.length > 0 ? details : ''}</tbody>
`;
}

function statements({ report, baseline }: CheckedFile): Markup[] {
  // A model without limits starts folded, so there its untimed tasks are in nobody's way.
  const remarks = remarksWithFlags(report, true).map((remark) => {
    const place = markup`<small>${remark.line ? `line ${remark.line}, ` : ''}${remark.code}</small>`;
    return markup`<dt>${diagnosticLabel(remark)}</dt><dd>${withIsolatedNames(remark.message)} ${place}</dd>`;
  });
  const details = [...(baseline ? baselineDetails(baseline) : []), ...detailsWithFlags(report)];
  const all = [
    ...details.map(({ label, text }) => markup`<dt>${label}</dt><dd>${withIsolatedNames(text)}</dd>`),
    ...remarks,
  ];
  return all.length > 0 ? [markup`<dl>${all}</dl>`] : [];
}

function figure({ report, bytes, configuration }: CheckedFile): Markup[] {
  const findings = findingsToDraw(report);
  if (!findings || !bytes) return [];
  const data = markup`data-emphasis="${JSON.stringify(findings)}" data-model="${packedModel(bytes)}"`;
  const configured = configuration ? markup` data-configuration="${JSON.stringify(configuration)}"` : '';
  return [markup`<figure ${data}${configured}><p>The diagram is drawn where scripts are allowed.</p></figure>`];
}

function header(tally: Tally): Markup {
  const count = (rank: Rank): number => {
    if (rank === 'consistent with a proviso') return tally.withProviso;
    return tally.count(rank) - (rank === 'consistent' ? tally.withProviso : 0);
  };
  const filters = RANKS.filter((rank) => count(rank) > 0).map(
    (rank) => markup`<button data-status="${rank}" aria-pressed="false"><b>${count(rank)}</b>${badge(rank)}</button>`,
  );
  const gone = tally.baseline?.gone ?? [];
  const time = new Date().toISOString().slice(0, 16).replace('T', ' ');
  return markup`<header>
<h1>Can every deadline be met?</h1>
<p>${tally.sentence()} <small>Checked by bpmn-ontime ${VERSION} on ${time} UTC.</small></p>
${gone.length > 0 ? markup`<p>The baseline still lists files that are gone: ${gone.join(', ')}.</p>` : ''}
<nav aria-label="Show only">${filters}<button id="fold">Hide details</button><input type="search" placeholder="Filter files" aria-label="Filter files"></nav>
</header>`;
}
