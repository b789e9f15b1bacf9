/**
 * Ways to put a cut-off around a process that prompt play never gets to. Each gives the model without it and with it.
 * The deadline becomes a limit to the end of the process's work, which a cut-off would spare the agent.
 */
import { event, handler, limit, model, on, scope, startOn, sub, task, timer } from '../models.js';

const FAR = 1000;

function around({ processes: [{ nodes, flows }], limits }, max, paths, more) {
  const deadline = limit('StartAll', 'Work', { max }, { id: 'Deadline', toPoint: 'end' });
  return model(scope(paths, { Work: sub({ nodes, flows }), ...more }), { limits: [...limits, deadline] });
}

const ALONE = 'StartAll > Work > EndAll';
const BESIDE = 'StartAll > AndAll > Work > EndAll; AndAll > Far > EndFar';

export const FAR_OFF = {
  'a boundary timer': (drawn, max) => [
    around(drawn, max, ALONE),
    around(drawn, max, `${ALONE}; Far > EndFar`, { Far: on('Work', timer(FAR)) }),
  ],
  'an event sub-process': (drawn, max) => [
    around(drawn, max, ALONE),
    around(drawn, max, ALONE, {
      Handler: handler(scope('Far > Cancel', { Far: startOn(timer(FAR)), Cancel: task(0, 0) })),
    }),
  ],
  'a terminate end': (drawn, max) => [
    around(drawn, max, BESIDE, { Far: timer(FAR) }),
    around(drawn, max, BESIDE, { Far: timer(FAR), EndFar: event('end', 'terminate') }),
  ],
};
