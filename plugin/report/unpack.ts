/** Reads the BPMN file that a report holds in an attribute. */
import { gunzipSync } from 'fflate';

export const unpack = (base64: string): Uint8Array =>
  gunzipSync(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
