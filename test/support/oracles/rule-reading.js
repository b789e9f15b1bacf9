/** Reads the text of a rule as a person would. Every element must have a name, so that it is one part of the text. */

/** A sentence as one string, with elements and waits as `{id}` and times as `<milliseconds>`. */
export const written = (sentence) =>
  sentence
    .map(({ kind, text, element, milliseconds }) =>
      kind === 'text' ? text : kind === 'element' ? `{${element}}` : `<${milliseconds}>`,
    )
    .join('')
    .replaceAll(/the ({\w+}) from {\w+} to {\w+}/g, '$1');
export const idsIn = (text) => [...text.matchAll(/{(\w+)}/g)].map(([, id]) => id);

function unreadable(text) {
  throw new Error(`This part of a rule cannot be read: ${text}`);
}

/** Whether a fact holds of `run`, which has the time `now` and the `latest` time of each end that has come. */
function holds(fact, run) {
  const { latest, now, graph } = run;
  const timing = fact.match(/^(.+?) (?:(more|less) than <([\d.]+)>|<([\d.]+)> or (more|less))(?: after (.+))?$/);
  if (timing) {
    const [, subject, strictSide, strictBound, bound, side, origin] = timing;
    const [[step], [other]] = [idsIn(subject), idsIn(origin ?? '')];
    const from = !origin ? `${step} start` : `${other} ${origin.endsWith(' starts') ? 'start' : 'end'}`;
    const time = (step ? latest(`${step} end`) : now) - (origin === 'the start' ? 0 : latest(from));
    if (strictSide) return strictSide === 'more' ? time > +strictBound : time < +strictBound;
    return side === 'more' ? time >= +bound : time <= +bound;
  }
  const ids = idsIn(fact);
  if (/^(you took |{\w+} is )?{\w+}$/.test(fact)) {
    const flow = ids.at(-1);
    return latest(`${flow} passed`, 'place') > latest(`${graph.flows.get(flow).source} end`, 'place');
  }
  if (/^{\w+} (fires|occurs)$/.test(fact)) return latest(`${ids[0]} end`) !== undefined;
  if (!/^{\w+} finishes (before its timer fires|uninterrupted)$/.test(fact)) unreadable(fact);
  const events = graph.triggersOn(ids[0]);
  return latest(`${ids[0]} end`) !== undefined && events.every(({ id }) => latest(`${id} end`) === undefined);
}

const anyHolds = (condition, run) =>
  condition.split(', or if ').some((facts) => facts.split(/, | and /).every((fact) => holds(fact, run)));

/** Those of `branches`, each a list of flows, that an instruction allows. */
export function allowedBy(instruction, branches, run) {
  for (const clause of instruction.split('; ')) {
    if (/^(any (other )?branch works|otherwise (both work|{\w+} works too))$/.test(clause)) continue;
    const [, verb, named, condition] =
      clause.match(/^(take|avoid|always avoid) (?:only )?({\w+}(?:(?:,| or| and) {\w+})*)(?: if (.+))?$/) ??
      unreadable(clause);
    if (condition && !anyHolds(condition, run)) continue;
    const isNamed = (flows) => flows.every((flow) => idsIn(named).includes(flow));
    branches = branches.filter((flows) => isNamed(flows) === (verb === 'take'));
  }
  return branches;
}

/** Nothing if the rule says that the run does not get here. */
export function instructionIn(rule, round) {
  if (rule.startsWith('With these rules you never get to')) return undefined;
  const [, text] = rule.match(/^At {\w+}, (.+)\.$/) ?? unreadable(rule);
  if (!text.startsWith('in round')) return text;
  return text
    .split(/(?:^i|\. I)n round /)
    .find((part) => part.startsWith(`${round}, `))
    ?.replace(/^\d+, /, '');
}
