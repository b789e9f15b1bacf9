/** Reads the model to which a log is compared. */
import type { Model } from '../../bpmn/model.js';
import { readModel } from '../../bpmn/read/read-model.js';
import { errorAt } from '../load/lines.js';
import type { ConfiguredFile } from '../options.js';

/** A model with an error lacks what was wrong, which may be a limit. So that throws. */
export async function modelForLog({ path, bytes, configuration }: ConfiguredFile): Promise<Model> {
  const { model, diagnostics } = await readModel(bytes, configuration);
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw errorAt(path, fault);
  return model;
}
