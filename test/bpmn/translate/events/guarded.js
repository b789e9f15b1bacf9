/** An activity with one boundary event. */
import { on, scope, task } from '../../../support/models.js';

/** `Next` follows the host, and `Help` its boundary event. */
export const guarded = (Host, caught, { interrupting = true, next = 5, help = 20 } = {}) =>
  scope('Start > Host > Next > End; Alarm > Help > End2', {
    Host,
    Alarm: on('Host', caught, interrupting),
    Next: task(next, next),
    Help: task(help, help),
  });
