/** The option `start`, which narrows a check to one start of a case. */
import { diagnostic } from '../bpmn/codes.js';
import type { Diagnostic } from '../bpmn/diagnostic.js';
import { readMoment } from '../calendar/moments.js';
import { givenStartOf } from '../network/case-start.js';
import type { Network } from '../network/network.js';
import { momentInWords } from './words/moments.js';

/** An error if the start cannot be read. */
export function faultsOfStart(start: string | undefined): Diagnostic[] {
  const moment = start === undefined ? 0 : readMoment(String(start));
  return typeof moment === 'number' ? [] : [diagnostic('bad-value', `The start cannot be read. ${moment.problem}`)];
}

/** What follows the sentence of a verdict that is for one start only, with a space in front. Otherwise it is empty. */
export function startProviso(networks: Network[]): string {
  const start = networks.map(givenStartOf).find((moment) => moment !== undefined);
  return start === undefined ? '' : ` This is only for a case that starts ${momentInWords(start)}.`;
}
