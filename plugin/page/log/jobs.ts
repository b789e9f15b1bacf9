/** What the worker can do with a log. It keeps the log that it read last, so the page never holds its cases. */
import type { Model } from '../../../src/bpmn/model.js';
import { audit, type Audit } from '../../../src/logs/audit/audit.js';
import { learn } from '../../../src/logs/learn/learn.js';
import type { LearnOptions, LearnReport } from '../../../src/logs/learn/report.js';
import type { LogOptions, LogSummary } from '../../../src/logs/log.js';
import type { EventLog } from '../../../src/logs/read/read-log.js';
import { readLogFor, Replay } from '../../../src/logs/replay/replay.js';
import { thinned } from '../../../src/logs/spread.js';

export interface LogOverview {
  summary: LogSummary;
  headings: string[];
  cases: number;
  /** Whether any of its activities is in the model. */
  matchesSome: boolean;
}

async function* chunksOf(file: File): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

export class LogJobs {
  private log?: EventLog;

  constructor(private readonly onProgress: (share: number) => void) {}

  async read(file: File, model: Model, options: LogOptions): Promise<LogOverview> {
    const source = { name: file.name, size: file.size, chunks: chunksOf(file) };
    this.log = undefined;
    this.log = await readLogFor(model, source, { ...options, onProgress: this.onProgress });
    const { headings, cases } = this.log;
    const { summary, net } = new Replay(model, this.log);
    return { summary, headings, cases: cases.length, matchesSome: net.logged.size > 0 };
  }

  audit(model: Model): Pick<Audit, 'report' | 'gaps'> {
    const { report, gaps } = audit(new Replay(model, this.log!));
    return { report, gaps: new Map([...gaps].map(([limit, all]) => [limit, thinned(all)])) };
  }

  learn(model: Model, options: LearnOptions): LearnReport {
    return learn(model, this.log!, options).report;
  }
}
