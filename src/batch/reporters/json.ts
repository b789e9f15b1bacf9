/** `ontime-report/1`, one file to a line. */
import { REPORT_FORMAT } from '../../pipeline/report/report.js';
import type { Reporter } from './reporter.js';

export function reporter(): Reporter {
  let count = 0;
  return {
    opening: `{"format":"${REPORT_FORMAT}","files":[`,
    file: ({ report, baseline }) => `${count++ > 0 ? ',' : ''}\n${JSON.stringify({ ...report, baseline })}`,
    closing({ unchecked, baseline }) {
      const gone = baseline ? `,"baseline":${JSON.stringify({ gone: baseline.gone })}` : '';
      return `\n]${unchecked > 0 ? `,"unchecked":${unchecked}` : ''}${gone}}\n`;
    },
  };
}
