/** Reports what bpmn-js dropped from a file on import. */
import { diagnostic } from '../../../src/bpmn/codes.js';
import type { Diagnostic } from '../../../src/bpmn/diagnostic.js';
import type { Translate } from '../../bpmn-js.js';

const LOST = /illegal ID <.*>|duplicate ID <.*>|unknown type <ontime:.*>/;
const LAYOUT = /^unparsable content <[^>]*BPMN(Shape|Edge|Label|Plane|Diagram)/;
const MESSAGE = 'This editor left out a part of the file ({reason}). Correct the file, or open it with "ontime serve".';

/** bpmn-js leaves out what it cannot read, with only a warning. A verdict on the rest would be one on another model. */
export function droppedOnImport(warnings: { message: string }[], translate: Translate): Diagnostic[] {
  return warnings.flatMap(({ message }) => {
    const reason = LAYOUT.test(message) ? undefined : LOST.exec(message)?.[0];
    return reason ? diagnostic('dropped-by-editor', translate(MESSAGE, { reason })) : [];
  });
}
