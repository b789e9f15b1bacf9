/** The values of `--format`. A reporter is loaded only when it is asked for. */
import type { Reporter, ReporterOptions } from './reporter.js';

export const REPORTERS = {
  text: () => import('./text.js'),
  json: () => import('./json.js'),
  sarif: () => import('./sarif/sarif.js'),
  junit: () => import('./junit.js'),
  csv: () => import('./csv.js'),
  html: () => import('./html.js'),
} satisfies Record<string, () => Promise<{ reporter(options: ReporterOptions): Reporter }>>;

export type Format = keyof typeof REPORTERS;
