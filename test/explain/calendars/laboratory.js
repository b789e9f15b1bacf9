/** Small models with a laboratory that is open from Monday to Friday, 08:00 to 16:00. */
import { flow, inProcess } from '../../support/bpmn-text.js';

export const ASSAY = '<task id="Assay" ontime:min="1 h" ontime:max="2 h" ontime:calendar="Lab"/>';

/** `paths` is like `Start Assay End; Start Other End`. */
export function withLab(max, nodes = ASSAY, paths = 'Start Assay End', { closed = '', more = '', start = '' } = {}) {
  const flows = paths
    .split('; ')
    .flatMap((path) => path.split(' ').flatMap((id, place, ids) => (place > 0 ? flow(ids[place - 1], id) : [])));
  return inProcess(
    `<extensionElements>
      <ontime:calendar id="Lab" name="Laboratory" open="Mon-Fri 08:00-16:00" ${closed && `closed="${closed}"`}/>${more}
    </extensionElements>
    <startEvent id="Start" ${start}/><endEvent id="End"/>${nodes}${flows.join('')}`,
    max ? `ontime:max="${max}"` : '',
  );
}

export const withCourier = (max, options) =>
  withLab(
    max,
    `${ASSAY}<exclusiveGateway id="Where" ontime:control="agent"/><task id="Courier" ontime:min="10 h" ontime:max="20 h"/>`,
    'Start Where Assay End; Where Courier End',
    options,
  );

/** The sample keeps for three hours. */
export const withSample = (max, options) =>
  withLab(max, `<task id="Sample" ontime:min="10 min" ontime:max="20 min"/>${ASSAY}`, 'Start Sample Assay End', {
    more: '<ontime:constraint id="Fresh" name="Fresh" from="Sample" to="Assay" toPoint="end" max="3 h"/>',
    ...options,
  });
