/** Puts the page's own solver in front of the server, for verdicts and causes. It is loaded once the page is up. */
import { localChecker } from '../../../src/check/local-checker.js';
import { checkNetwork } from '../../../src/solver/check.js';
import type { OntimeCheck } from '../../features/check/check.js';
import { nextTask } from '../../features/check/next-task.js';
import { withQuickCause } from './quick-causes.js';
import { QuickVerdicts } from './quick-verdicts.js';

export function quickAnswers(): OntimeCheck['checkerBefore'] {
  const verdicts = new QuickVerdicts(checkNetwork);
  return (server, signal) => verdicts.before(withQuickCause(server, localChecker(), () => nextTask(signal)));
}
