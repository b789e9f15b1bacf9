import { diagnostic } from '../bpmn/codes.js';
import type { Model } from '../bpmn/model.js';
import { translate } from '../bpmn/translate/translate.js';
import type { TranslateOptions, Translation } from '../bpmn/translation.js';
import { MemoryWatch, OutOfMemory } from '../common/memory-watch.js';
import type { Catalog } from './words/catalog.js';

/** Translates the model, and adds to the catalog each process that it calls in another file. `memory` is in megabytes. */
export function translateInto(catalog: Catalog, model: Model, options: TranslateOptions, memory?: number): Translation {
  const findAndAdd: TranslateOptions['findProcess'] = (id) => {
    const found = options.findProcess?.(id);
    if (found) catalog.add({ processes: [found.process], limits: found.limits }, true);
    return found;
  };
  try {
    return new MemoryWatch(memory).during(() => translate(model, { ...options, findProcess: findAndAdd }));
  } catch (error) {
    if (!(error instanceof OutOfMemory)) throw error;
    return { units: [], limits: [], diagnostics: [diagnostic('out-of-memory', error.message)] };
  }
}
