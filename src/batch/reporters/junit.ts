/**
 * JUnit XML by the Apache Ant schema. A suite states its counts before its cases, so each file is a suite of its own:
 * that way nothing has to be held back.
 */
import { fails, statusOf } from '../tally.js';
import { markup } from '../../common/markup.js';
import type { Reporter, ReporterOptions } from './reporter.js';
import { describe } from './text.js';

interface Case {
  path: string;
  name: string;
  seconds: number;
  details: string;
  /** `failure`: the answer is no. `error`: there is no answer. */
  trouble?: { kind: 'failure' | 'error'; type: string; message: string };
}

export function reporter({ strict }: ReporterOptions): Reporter {
  const timestamp = new Date().toISOString().slice(0, 19);
  let id = 0;

  function suite({ path, name, seconds, details, trouble }: Case): string {
    const [failures, errors, time] = [+(trouble?.kind === 'failure'), +(trouble?.kind === 'error'), seconds.toFixed(3)];
    const outcome = trouble
      ? markup`<${trouble.kind} type="${trouble.type}" message="${trouble.message}">${details}</${trouble.kind}>`
      : '';
    const counts = markup`tests="1" failures="${failures}" errors="${errors}" time="${time}"`;
    return markup`  <testsuite id="${id++}" package="ontime" name="${path}" timestamp="${timestamp}" hostname="localhost" ${counts}>
    <properties/>
    <testcase classname="ontime" name="${name}" time="${time}">${outcome}</testcase>
    <system-out>${trouble ? '' : details}</system-out>
    <system-err/>
  </testsuite>\n`.text;
  }

  return {
    opening: '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n',
    file({ report, baseline }) {
      const { path, verdict, summary, milliseconds } = report;
      const kind = verdict === 'invalid' || verdict === 'unknown' ? 'error' : 'failure';
      const type = verdict === 'consistent' ? 'assumption' : verdict;
      const status = baseline?.status === 'known' ? 'known failure' : statusOf(report);
      return suite({
        path,
        name: status === verdict ? path : `${path} (${status})`,
        seconds: milliseconds / 1000,
        details: describe({ report, baseline }, { strict, colour: false }),
        trouble: fails(report, strict, baseline) ? { kind, type, message: summary } : undefined,
      });
    },
    closing(tally) {
      const message = tally.sentence();
      const trouble = { kind: 'error', type: 'stopped', message } as const;
      const stopped = { path: 'ontime check', name: 'every file is checked', seconds: 0, details: message, trouble };
      return `${tally.unchecked > 0 ? suite(stopped) : ''}</testsuites>\n`;
    },
  };
}
