/**
 * Translates a BPMN model into temporal networks. docs/constructs.md says what each construct means.
 *
 * Loops are unrolled into a graph without cycles (graph/). Tokens then move through it (scopes/), each with the set of
 * runs in which it exists. Every construct that they pass (activities/, events/, gateways/, flows/, races/) adds
 * time-points and constraints to a draft of the network (draft/). Last come the limits (limits/) and the constraints
 * that say where the agent may wait (waiting/).
 */
import { withStart } from '../../network/case-start.js';
import { isBetweenRounds } from '../between-rounds.js';
import type { Diagnostic } from '../diagnostic.js';
import type { FlowNode, Limit, Model } from '../model.js';
import { fillPlaceholders } from '../naming/placeholders.js';
import type { TranslateOptions, Translation, Unit } from '../translation.js';
import { suggestAcrossUnits, suggestAlongMessages } from './answers/suggestions.js';
import { DiagnosticSet, quotedName } from './diagnostic-set.js';
import { UnpairedMessages } from './flows/message-pairing.js';
import { ModelLookup } from './model-lookup.js';
import { groupsOf, type ProcessGroup } from './process-groups.js';
import { TooLarge, TranslationRefusal } from './refusal.js';
import { findIrrelevantNodes, limitsIn } from './relevance.js';
import { translateUnit, type TranslatedUnit } from './unit.js';

export function translate(model: Model, options: TranslateOptions = {}): Translation {
  const lookup = new ModelLookup(model, options);
  const diagnostics = new DiagnosticSet();
  const groups = groupsOf(lookup, diagnostics);
  const translated = groups.flatMap((group) => translateGroup(lookup, group, diagnostics));
  for (const unit of translated) for (const found of unit.diagnostics) diagnostics.add(found);
  suggestAcrossUnits(
    lookup,
    translated.map(({ unit }) => model.processes.filter(({ id }) => unit.processes.includes(id))),
    diagnostics,
  );
  const limits = new Set(groups.flatMap(({ processes }) => processes.flatMap((process) => limitsIn(lookup, process))));
  if (!diagnostics.all.some(({ blocking }) => blocking)) {
    // A called file may also have limits in processes that are not called.
    const reached = lookup.allLimits().filter(({ id }) => limits.has(id));
    reportLimitsThatNeverApply([...model.limits, ...reached], translated, diagnostics);
  }

  const units = translated.map(({ unit }) => unitWithStart(unit, options.start));
  return { units, limits: [...limits], diagnostics: fillPlaceholders(diagnostics.all, () => lookup.names()) };
}

function unitWithStart(unit: Unit, start: string | undefined): Unit {
  if (start === undefined) return unit;
  const prompt = unit.prompt && { ...unit.prompt, network: withStart(unit.prompt.network, start) };
  return { ...unit, network: withStart(unit.network, start), ...(prompt && { prompt }) };
}

function reportLimitsThatNeverApply(limits: Limit[], translated: TranslatedUnit[], diagnostics: DiagnosticSet): void {
  const applied = new Set(translated.flatMap(({ applied }) => applied.map(({ id }) => id)));
  for (const limit of limits.filter(({ id }) => !applied.has(id))) {
    const ends = limit.when.length > 0 ? 'both of its ends and meets its condition' : 'both of its ends';
    const why = isBetweenRounds(limit)
      ? 'it counts from one round to the next, and no run has two'
      : `no run holds ${ends}`;
    const message = `The limit ${quotedName(limit)} never applies, since ${why}. Correct it, or delete it.`;
    diagnostics.report('never-applies', message, limit);
  }
}

/** Returns one unit, or one for each pool if their messages cannot be paired, or none if the group is refused. */
function translateGroup(lookup: ModelLookup, group: ProcessGroup, diagnostics: DiagnosticSet): TranslatedUnit[] {
  const whole = attempt(lookup, group, new Set());
  if ('unit' in whole) return [whole];
  if (whole instanceof UnpairedMessages) return translateApart(lookup, group, whole, diagnostics);
  if (whole.diagnostic.severity === 'error') {
    diagnostics.add(whole.diagnostic);
    return [];
  }

  // A refusal must not block the verdict if no limit depends on what was refused, so try again without such nodes.
  const hasLimits = group.processes.some((process) => limitsIn(lookup, process).length > 0);
  const irrelevantNodes = findIrrelevantNodes(lookup, group);
  const rest = hasLimits && irrelevantNodes.size > 0 ? attempt(lookup, group, irrelevantNodes) : undefined;
  if (rest instanceof UnpairedMessages) return translateApart(lookup, group, rest, diagnostics);
  const checked = rest && 'unit' in rest ? [rest] : [];
  diagnostics.add(hasLimits && checked.length === 0 ? whole.diagnostic : nonBlocking(whole.diagnostic));
  return checked;
}

function attempt(
  lookup: ModelLookup,
  group: ProcessGroup,
  irrelevantNodes: Set<FlowNode>,
): TranslatedUnit | TranslationRefusal | UnpairedMessages {
  try {
    return translateUnit(lookup, group, irrelevantNodes);
  } catch (error) {
    const [process] = group.processes;
    if (error instanceof TooLarge) return error.refusal(quotedName(process.pool ?? process), process.id);
    if (error instanceof TranslationRefusal || error instanceof UnpairedMessages) return error;
    throw error;
  }
}

/** The diagnostic of a refusal, changed so that it does not block the verdict. */
function nonBlocking({ severity, code, message, elements }: Diagnostic): Diagnostic {
  return {
    severity,
    code,
    elements,
    message: `${message} That part cannot affect any limit, so it is only left unchecked.`,
  };
}

/** Translates each pool of the group alone, without its message flows. */
function translateApart(
  lookup: ModelLookup,
  group: ProcessGroup,
  reason: UnpairedMessages,
  diagnostics: DiagnosticSet,
): TranslatedUnit[] {
  const { processes, channels, crossings } = group;
  const pools = processes.map((process) => quotedName(process.pool ?? process)).join(' and ');
  const message = `The messages of ${pools} cannot be paired: ${reason.message}. So each pool is checked alone, and waits for no other.`;
  diagnostics.report('messages-unpaired', message, ...channels.map(({ flow }) => flow));
  suggestAlongMessages(lookup, channels, diagnostics);
  for (const limit of crossings) {
    const message = `The limit ${quotedName(limit)} reaches from one pool into another, but their messages cannot be paired. Correct those, or keep the limit inside one pool.`;
    diagnostics.report('limit-across-pools', message, limit);
  }
  return processes.flatMap((process) =>
    translateGroup(lookup, { processes: [process], channels: [], crossings: [] }, diagnostics),
  );
}
