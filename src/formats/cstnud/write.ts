import type { Network } from '../../network/network.js';
import { commentsOf, plainForm, type PlainOptions } from '../plain/plain.js';
import type { Written } from '../write.js';

const SECTIONS = ['Propositions', 'TimePoints', 'ContingentLinks', 'Constraints'];

export function writeCstnud(network: Network, options: PlainOptions): Written {
  const plain = plainForm(network, { name: 'Kappa and Esse text', reserved: SECTIONS, lacks: [] }, options);
  const { points, links, bounds } = plain;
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

  const comments = commentsOf(plain).map((line) => `# ${line}\n`);
  const sections = entries.flatMap((lines, index) =>
    lines ? `${SECTIONS[index]} {\n${lines.map((line) => `\t${line}\n`).join('')}}\n` : [],
  );
  return { text: [comments.join(''), ...sections].filter(Boolean).join('\n'), notes: plain.notes };
}
