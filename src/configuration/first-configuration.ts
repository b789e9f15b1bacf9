/** What `ontime init` writes. It changes no verdict until someone fills it in. */
import { hasOwnTime, isActivity, placedNodesOf } from '../bpmn/configured/placed-nodes.js';
import type { Model } from '../bpmn/model.js';
import { TIMES_FORMAT } from '../bpmn/times-table/table.js';
import { csvRow } from '../common/csv.js';
import { entryOf } from '../common/entry-of.js';
import { nameKey } from '../common/name-key.js';
import { CONFIGURATION_FORMAT } from './read-configuration.js';

export const TABLE_NAME = 'ontime-times.csv';

/** The version comes last, so that the commas are right whichever of the `//` are taken off. */
export function firstConfiguration(schema: string, hasTable: boolean): string {
  return `{
  "$schema": ${JSON.stringify(schema)},

  // Times by the name of a task, and one for all other tasks. A model's own setting always wins.
  ${hasTable ? '' : '// '}"times": "${TABLE_NAME}",
  // "otherTasks": "5 to 30 min",

  // A limit for every process, and limits for every model that has both names.
  // "processLimit": "8 h",
  // "limits": [{ "from": "Triage", "to": "CT scan", "max": "25 min" }],

  // "agentGateways": ["Which scan?"],
  // "calendars": { "Lab": { "open": "Mon-Fri 08:00-16:00", "lanes": ["Pathology"] } },

  // "flags": { "baseline": "ontime-baseline.json" },
  // "ignore": ["drafts/"],
  // "severity": { "**": { "untimed": "error" } },

  "format": "${CONFIGURATION_FORMAT}"
}
`;
}

/** The names of the tasks to which a table could give a time. */
export class UntimedNames {
  private readonly byKey = new Map<string, { name: string; count: number }>();

  get size(): number {
    return this.byKey.size;
  }

  add(model: Model): void {
    for (const { node } of placedNodesOf(model)) {
      const key = nameKey(node.name ?? '');
      if (!key || !isActivity(node) || hasOwnTime(node)) continue;
      entryOf(this.byKey, key, () => ({ name: node.name!, count: 0 })).count++;
    }
  }

  /** The commonest first. The byte-order mark makes Excel read it as UTF-8. */
  asTable(): string {
    const rows = [...this.byKey.values()].sort((a, b) => b.count - a.count).map(({ name }) => [name, '', '', '']);
    return `\ufeff${[['name', 'min', 'max', TIMES_FORMAT], ...rows].map((row) => csvRow(row)).join('')}`;
  }
}
