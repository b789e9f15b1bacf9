/** Repairs as instructions. */
import type { Catalog } from '../../check/words/catalog.js';
import { turned, type AdjustableBound } from '../../check/adjustable-bounds.js';
import type { Repair, Sentence } from '../../check/findings.js';
import type { Turn } from './minimal-relaxation.js';
import { capitalized, duration, listed, say } from '../../check/words/sentence.js';

/** A repair is applied whole, so it tells all its changes unless they are very many. */
const MAX_CHANGES_TOLD = 8;

export function kindOfTurn({ role, side, uncertain, bounds }: AdjustableBound): Repair['kind'] {
  if (role === 'limit') return 'relax';
  if (uncertain) return side === 'max' ? 'shorten' : 'lengthen';
  return side === 'min' ? 'shorten' : bounds[0].rigid ? 'lengthen' : 'relax';
}

export function turnsAsRepair(turns: Pick<Turn, 'dial' | 'amount'>[], catalog: Catalog): Repair {
  const ranges = new Map<string, AdjustableBound['range']>();
  for (const { dial, amount } of turns)
    ranges.set(dial.element, turned({ ...dial, range: ranges.get(dial.element) ?? dial.range }, amount));
  return {
    kind: kindOfTurn(turns[0].dial),
    text: capitalized(
      listed(
        turns.map(({ dial, amount }) => turnInWords(dial, amount, catalog)),
        'and',
        MAX_CHANGES_TOLD,
      ),
    ),
    edits: [...ranges].map(([element, range]) => ({ element, range })),
  };
}

function turnInWords(dial: AdjustableBound, amount: number, catalog: Catalog): Sentence {
  const { element, role, side, uncertain } = dial;
  const range = turned(dial, amount);
  const [subject, time] = [catalog.mention(element), duration(range[side]!)];
  const kind = kindOfTurn(dial);
  if (catalog.isTimer(element) && range.min === range.max) return say`set ${subject} to ${time}`;
  if (kind === 'relax' && side === 'max') return say`allow ${time} for ${subject}`;
  if (role === 'limit') return say`lower the minimum of ${subject} to ${time}`;
  if (catalog.kindOf(element) === 'event' && uncertain)
    return say`make sure that ${subject} comes ${side === 'max' ? 'within' : 'no sooner than'} ${time}`;
  if (kind === 'lengthen') return say`make ${subject} take at least ${time}`;
  return uncertain && range.min === dial.range.min
    ? say`keep ${subject} within ${time}`
    : say`shorten ${subject} to ${time}`;
}

export function controlAsRepair(elements: string[], catalog: Catalog): Repair {
  const isGateway = (element: string): boolean => catalog.kindOf(element) === 'gateway';
  const mentions = (ids: string[]): Sentence =>
    listed(
      ids.map((id) => catalog.mention(id)),
      'and',
      3,
    );
  const [gateways, durations] = [elements.filter(isGateway), elements.filter((element) => !isGateway(element))];
  const clauses = [
    gateways.length > 0 ? [say`make ${mentions(gateways)} your choice`] : [],
    durations.length > 0 ? [say`make the duration of ${mentions(durations)} your choice`] : [],
  ];
  return {
    kind: 'control',
    text: capitalized(listed(clauses.flat())),
    edits: elements.map((element) => ({ element, control: 'agent' })),
  };
}
