/**
 * The report on one pathway, as one HTML file that needs nothing else. All its text is written here. Its figures need a
 * browser, so it leaves places for them, which `plugin/figures` fills.
 */
import { usedPartOf } from '../../bpmn/configured/model-configuration.js';
import { markup, Markup } from '../../common/markup.js';
import { VERSION } from '../../common/version.js';
import { emphasisOf } from '../../explain/emphasis.js';
import { repairsSection, rulesSection } from './advice.js';
import { calendarsSection } from './calendars.js';
import { configurationSection } from './configuration.js';
import { assumptionsSection, problemsSection, remarksSection } from './diagnostics.js';
import { estimatesSection } from './estimates.js';
import { filesOf } from './files.js';
import type { Pathway } from './findings.js';
import { durationsSection, limitsSection } from './limits.js';
import { logSection } from './log.js';
import { all, name, section, type Content } from './text.js';
import { choicesSection, timesSection } from './times.js';
import { verdictSection } from './verdict.js';

/** A script that draws the figures when the file is opened. */
export interface DrawingScript {
  code: Markup;
  /** As a content security policy names it. */
  hash: string;
  /** The BPMN file, gzipped and in base64. */
  model: string;
}

export function reportBody(pathway: Pathway): Markup {
  const files = filesOf(pathway.checked);
  const sections = [
    verdictSection(pathway),
    problemsSection(pathway),
    limitsSection(pathway),
    repairsSection(pathway),
    rulesSection(pathway),
    durationsSection(pathway),
    assumptionsSection(pathway),
    diagramSection(pathway),
    estimatesSection(pathway),
    logSection(pathway),
    calendarsSection(files.flatMap(({ entries }) => entries)),
    timesSection(pathway, files),
    choicesSection(files),
    configurationSection(pathway, files),
    remarksSection(pathway),
  ];
  return markup`<header>
<p>Deadline report</p>
<h1>${name(titleOf(pathway))}</h1>
<p>${name(pathway.fileName)} · ${dateOf(pathway)} · bpmn-ontime ${VERSION}</p>
</header>
<main>
${all(sections)}</main>\n`;
}

/** Without `script`, the figures of `body` have been drawn already. */
export function reportFile(pathway: Pathway, body: Markup, style: Markup, script?: DrawingScript): string {
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:${script ? `; script-src ${script.hash}` : ''}`;
  const footer = cssString(`\u2068${pathway.fileName}\u2069 · ${dateOf(pathway)}`);
  return markup`<!doctype html>
<html lang="en" class="ontime-page">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Deadline report: ${titleOf(pathway)}</title>
<link rel="icon" href="data:,">
<style>${style}@page{@bottom-left{content:${footer}}}</style>
</head>
<body>
${body}${all(script && markup`<script data-model="${script.model}">${script.code}</script>\n`)}</body>
</html>
`.text;
}

/** The name of the only process, or else that of the file. */
function titleOf({ checked: { stated, catalog }, fileName }: Pathway): string {
  const [only, other] = stated.model.processes.filter(({ nodes }) => nodes.length > 0);
  const named = only && !other ? catalog.nameOf(only.id) : undefined;
  return named ?? (fileName.replace(/(\.bpmn\d*)?(\.xml)?$/i, '').replaceAll('_', ' ') || fileName);
}

const dateOf = ({ date }: Pathway): string => date.toLocaleDateString('en-GB', { dateStyle: 'long' });

/** All but letters and digits is escaped, so that no file name can end the string or the stylesheet. */
function cssString(text: string): Markup {
  return new Markup(`"${text.replace(/[^a-z\d]/giu, (letter) => `\\${letter.codePointAt(0)!.toString(16)} `)}"`);
}

function diagramSection({ checked, cause, limitResults, judgement, configured }: Pathway): Content {
  const openLimits = checked.open.map(({ limit }) => limit);
  const emphasis = emphasisOf({
    ...checked,
    cause,
    openLimits,
    limitResults: limitResults?.results,
    estimate: judgement?.estimate,
  });
  const used = configured && usedPartOf(configured.configuration, configured.settings);
  const configuration = used ? markup` data-configuration="${JSON.stringify(used)}"` : '';
  return section(
    'diagram',
    'The diagram',
    markup`<div data-emphasis="${JSON.stringify(emphasis)}"${configuration}><p class="hint">To see the diagram, open this file in a browser that allows scripts.</p></div>`,
  );
}
