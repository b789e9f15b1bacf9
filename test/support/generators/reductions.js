/** The reductions of Cairo et al., TIME 2017, as generators of networks with known answers. */
import { createNetwork } from '../../../src/network/network.ts';

/** Clauses of three literals `{ variable, value }` over variables numbered from 0. */
export function randomClauses(random, variables, count) {
  const numbers = [...Array(variables).keys()];
  const literal = (variable) => ({ variable, value: random.chance(0.5) });
  return Array.from({ length: count }, () => random.shuffle(numbers).slice(0, 3).map(literal));
}

/** By enumeration. The variables are quantified in their order. */
export function isTrue(variables, clauses, isUniversal = () => false, values = []) {
  const isLost = (clause) => clause.every(({ variable, value }) => values[variable] === !value);
  if (clauses.some(isLost)) return false;
  if (values.length === variables) return true;
  const given = (value) => isTrue(variables, clauses, isUniversal, [...values, value]);
  return isUniversal(values.length) ? given(false) && given(true) : given(false) || given(true);
}

/** A negative self-loop for each clause, labelled with its negation. */
function selfLoops(point, clauses) {
  const negation = (clause) => clause.map(({ variable, value }) => `${value ? '!' : ''}v${variable}`).join(' ');
  return clauses.map((clause) => ({ from: point, to: point, max: -1, label: negation(clause) }));
}

/** §5: consistent exactly when the clauses are satisfiable. */
export function networkOf3Sat(variables, clauses) {
  const deciders = Array.from({ length: variables }, (_, index) => ({ id: `V${index}`, decides: `v${index}` }));
  return createNetwork({ timePoints: [...deciders, { id: 'Z' }], constraints: selfLoops('Z', clauses) });
}

export const isOdd = (variable) => variable % 2 === 1;

/** §4.1: dynamically consistent exactly when the formula is true with its odd variables universal. */
export function networkOfQbf(variables, clauses) {
  const disclosers = Array.from({ length: variables }, (_, index) => ({
    id: `V${index}`,
    [isOdd(index) ? 'observes' : 'decides']: `v${index}`,
  }));
  const timePoints = [...disclosers, { id: 'W' }];
  const chain = disclosers.map(({ id }, index) => ({ from: id, to: timePoints[index + 1].id, min: 1, max: 1 }));
  return createNetwork({ timePoints, constraints: [...chain, ...selfLoops('W', clauses)] });
}
