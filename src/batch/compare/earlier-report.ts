/** Reads an `ontime-report/1` of an earlier run, and sets its files beside those of now. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { isObject, readJsonText } from '../../files/json-text.js';
import { pathFrom } from '../../files/paths.js';
import { scopeOf } from '../../files/scope.js';
import { REPORT_FORMAT, type FileReport } from '../../pipeline/report/report.js';
import { uniquePairs, type ReportPair } from './versions.js';

export class ReportError extends Error {}

const VERDICTS: unknown[] = ['consistent', 'inconsistent', 'unknown', 'invalid'];

export function readReport(path: string): FileReport[] {
  const report = parsed(path);
  if (!isObject(report) || report.format !== REPORT_FORMAT || !Array.isArray(report.files))
    throw new ReportError(`It does not have "format": "${REPORT_FORMAT}" and a list of "files".`);
  if (report.unchecked) throw new ReportError('Its run was stopped before all files were checked.');
  const damaged = report.files.findIndex((file) => !isFileReport(file));
  if (damaged >= 0) throw new ReportError(`The entry files[${damaged}] is not the report on a file.`);
  // A report from Windows has backslashes in its paths.
  const local = (given: string): string => (existsSync(given) ? given : given.replaceAll('\\', '/'));
  return (report.files as FileReport[]).map((file) => ({ ...file, path: local(file.path) }));
}

function parsed(path: string): unknown {
  try {
    return JSON.parse(readJsonText(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new ReportError(code ? `It cannot be read (${code}).` : 'It is not JSON, or it is cut short.');
  }
}

/** Looks at what the comparison reads. */
function isFileReport(file: unknown): boolean {
  if (!isObject(file) || typeof file.path !== 'string' || typeof file.summary !== 'string') return false;
  const isListOf = (list: unknown, test: (item: Record<string, unknown>) => boolean): boolean =>
    Array.isArray(list) && list.every((item) => isObject(item) && test(item));
  const isNumber = (value: unknown): boolean => value === undefined || typeof value === 'number';
  const { limitResults = [], explanation = { slack: [] }, estimate = { limits: [] } } = file;
  return (
    VERDICTS.includes(file.verdict) &&
    isListOf(file.diagnostics, ({ elements }) => Array.isArray(elements)) &&
    isListOf(
      limitResults,
      ({ limit, status, miss }) => typeof limit === 'string' && /^[a-z]+$/.test(String(status)) && isNumber(miss),
    ) &&
    isObject(estimate) &&
    isListOf(estimate.limits, ({ met, target }) => isNumber(met) && isNumber(target)) &&
    isObject(explanation) &&
    isListOf(explanation.slack, ({ limit, milliseconds }) => typeof limit === 'string' && isNumber(milliseconds))
  );
}

/**
 * Files are paired by their paths from the working folder, and then by a file name that only one on each side has. A
 * file of the report counts as removed only if it is gone and `paths` would have given it.
 */
export function pairWithReport(earlier: FileReport[], present: FileReport[], paths: string[]): ReportPair[] {
  const keyOf = ({ path }: FileReport): string => pathFrom('.', path).normalize();
  const byPath = new Map(earlier.map((report) => [keyOf(report), report]));
  const presentPaths = new Set(present.map(keyOf));
  const reach = scopeOf(paths);
  const gone = earlier.filter((report) => !presentPaths.has(keyOf(report)) && !existsSync(report.path));
  const added = present.filter((report) => !byPath.has(keyOf(report)));
  const formerOf = new Map(uniquePairs(added, gone, ({ path }) => basename(path)));
  const moved = new Set(formerOf.values());
  return [
    ...present.map((now) => {
      const same = byPath.get(keyOf(now));
      return { before: same ? { ...same, path: now.path } : formerOf.get(now), now };
    }),
    ...gone.filter((before) => !moved.has(before) && reach(before.path)).map((before) => ({ before })),
  ];
}
