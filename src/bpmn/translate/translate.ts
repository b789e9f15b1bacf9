/**
 * From a model to networks. Loops are unrolled into a graph without cycles (graph/), tokens go through it, each with
 * the set of runs that hold it (constructs/), and leave time-points and constraints behind (draft/).
 * docs/constructs.md says what each construct means.
 */
import type { Diagnostic } from '../diagnostic.js';
import type { FlowNode, Model } from '../model.js';
import type { TranslateOptions, Translation } from '../translation.js';
import { Unpaired } from './constructs/messages.js';
import { limitsIn, unfeltNodes } from './felt.js';
import { groupsOf, type Group } from './groups.js';
import { Library } from './library.js';
import { isBetweenRounds } from './limits/pairing.js';
import { nameOf, Notes } from './notes.js';
import { Refusal, TooLarge } from './refusal.js';
import { unfold, type Unfolded } from './unit.js';

export function translate(model: Model, options: TranslateOptions = {}): Translation {
  const library = new Library(model, options);
  const notes = new Notes();
  const groups = groupsOf(library, notes);
  const unfolded = groups.flatMap((group) => translateGroup(library, group, notes));
  for (const { diagnostics } of unfolded) for (const found of diagnostics) notes.add(found);

  const applied = new Set(unfolded.flatMap(({ applied }) => applied.map(({ id }) => id)));
  if (!notes.all.some(({ blocking }) => blocking))
    for (const limit of model.limits.filter(({ id }) => !applied.has(id))) {
      const ends = limit.when.length > 0 ? 'both of its ends and meets its condition' : 'both of its ends';
      const why = isBetweenRounds(limit)
        ? 'it counts from one round to the next, and no run has two'
        : `no run holds ${ends}`;
      const message = `The limit ${nameOf(limit)} never applies, since ${why}. Correct it, or delete it.`;
      notes.report('never-applies', message, limit);
    }

  const limits = groups.flatMap(({ processes }) => processes.flatMap((process) => limitsIn(library, process)));
  return { units: unfolded.map(({ unit }) => unit), limits: [...new Set(limits)], diagnostics: notes.all };
}

function translateGroup(library: Library, group: Group, notes: Notes): Unfolded[] {
  const whole = attempt(library, group, new Set());
  if ('unit' in whole) return [whole];
  if (whole instanceof Unpaired) return translateApart(library, group, whole, notes);

  // What no limit can feel never blocks a verdict.
  const hasLimits = group.processes.some((process) => limitsIn(library, process).length > 0);
  const unfelt = unfeltNodes(library, group);
  const rest = hasLimits && unfelt.size > 0 ? attempt(library, group, unfelt) : undefined;
  if (rest instanceof Unpaired) return translateApart(library, group, rest, notes);
  const checked = rest && 'unit' in rest ? [rest] : [];
  notes.add(hasLimits && checked.length === 0 ? whole.diagnostic : harmless(whole.diagnostic));
  return checked;
}

function attempt(library: Library, group: Group, unfelt: Set<FlowNode>): Unfolded | Refusal | Unpaired {
  try {
    return unfold(library, group, unfelt);
  } catch (error) {
    const [process] = group.processes;
    if (error instanceof TooLarge) return error.refusal(nameOf(process.pool ?? process), process.id);
    if (error instanceof Refusal || error instanceof Unpaired) return error;
    throw error;
  }
}

function harmless({ severity, code, message, elements }: Diagnostic): Diagnostic {
  return { severity, code, elements, message: `${message} No limit can feel that part, so it is only left unchecked.` };
}

function translateApart(library: Library, group: Group, reason: Unpaired, notes: Notes): Unfolded[] {
  const { processes, channels, crossings } = group;
  const pools = processes.map((process) => nameOf(process.pool ?? process)).join(' and ');
  const message = `The messages of ${pools} cannot be paired: ${reason.message}. So each pool is checked alone, and waits for no other.`;
  notes.report('messages-unpaired', message, ...channels.map(({ flow }) => flow));
  for (const limit of crossings) {
    const message = `The limit ${nameOf(limit)} reaches from one pool into another, but their messages cannot be paired. Mend those, or keep the limit inside one pool.`;
    notes.report('limit-across-pools', message, limit);
  }
  return processes.flatMap((process) =>
    translateGroup(library, { processes: [process], channels: [], crossings: [] }, notes),
  );
}
