/** Writes the text format of Kappa and Esse. */
import type { Network } from '../../network/network.js';
import { commentsOf, toPortableNetwork } from '../portable/portable-network.js';
import type { WriteOptions, Written } from '../written.js';

const SECTIONS = ['Propositions', 'TimePoints', 'ContingentLinks', 'Constraints'];

export function writeCstnud(network: Network, options: WriteOptions): Written {
  const portable = toPortableNetwork(network, { name: 'Kappa and Esse text', reserved: SECTIONS, lacks: [] }, options);
  const { points, links, bounds } = portable;
  const letters = points.flatMap(({ observes, decides }) => observes ?? decides ?? []);
  const entries = [
    letters.length > 0 ? [letters.join(' ')] : [],
    points.map(({ id, observes, decides, label }) => {
      const discloses = observes ? `? : ${observes}` : decides ? `! : ${decides}` : '';
      return `(${id}${discloses} : ${label})`;
    }),
    // Kappa knows no links and no observations, and Esse wants every section.
    links.length > 0 || points.some(({ observes }) => observes)
      ? links.map(({ from, min, max, to }) => `(${from},${min},${max},${to})`)
      : undefined,
    bounds.map(({ from, to, max, label }) => `(${to} - ${from} <= ${max} : ${label})`),
  ];

  const comments = commentsOf(portable).map((line) => `# ${line}\n`);
  const sections = entries.flatMap((lines, index) =>
    lines ? `${SECTIONS[index]} {\n${lines.map((line) => `\t${line}\n`).join('')}}\n` : [],
  );
  return { text: [comments.join(''), ...sections].filter(Boolean).join('\n'), notes: portable.notes };
}
