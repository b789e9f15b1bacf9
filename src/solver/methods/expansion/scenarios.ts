/** Scenarios and sets of observed letters as the bits of a number. */

/** A set of observed letters, as bits. */
export type Mask = number;

/** The letters that are true, as bits. Scenarios that agree on the letters of a mask form one class. */
export type ScenarioBits = number;

/** A scenario has to fit the bits of a positive 32-bit number. */
export const MAX_LETTERS = 30;

export function countClasses(mask: Mask): number {
  let count = 1;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count *= 2;
  return count;
}

/** The number of the scenario's class: its bits at the places of the mask, moved together. */
export function classOf(scenario: ScenarioBits, mask: Mask): number {
  if ((mask & (mask + 1)) === 0) return scenario & mask;
  let number = 0;
  for (let rest = mask, bit = 1; rest !== 0; rest &= rest - 1, bit <<= 1) if (scenario & rest & -rest) number |= bit;
  return number;
}

/** Visits one scenario of each class, in the order of their numbers. */
export function forEachClass(mask: Mask, visit: (scenario: ScenarioBits) => void): void {
  let scenario = 0;
  do visit(scenario);
  while ((scenario = (scenario - mask) & mask) !== 0);
}
