/** Writes a network as JSON text. */
import type { Network } from '../../network/network.js';

const LISTS = ['calendars', 'timePoints', 'conditions', 'constraints', 'contingentLinks', 'hyperConstraints'] as const;

/** One entry on each line, so that files compare well. Empty lists are left out. */
export function writeJson(network: Network): string {
  const fields = [`"format": "${network.format}"`];
  if (network.reaction !== undefined) fields.push(`"reaction": ${inline(network.reaction)}`);
  if (network.start) fields.push(`"start": ${inline(network.start)}`);
  for (const list of LISTS) {
    const entries = (network[list] ?? []).map((entry) => `    ${inline(entry)}`);
    if (entries.length > 0) fields.push(`"${list}": [\n${entries.join(',\n')}\n  ]`);
  }
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).map(([name, field]) => `${JSON.stringify(name)}: ${inline(field)}`);
  return `{ ${fields.join(', ')} }`;
}
