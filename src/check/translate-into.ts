import type { Model } from '../bpmn/model.js';
import { translate } from '../bpmn/translate/translate.js';
import type { TranslateOptions, Translation } from '../bpmn/translation.js';
import type { Catalog } from './words/catalog.js';

/** Translates the model, and adds to the catalog each process that it calls in another file. */
export function translateInto(catalog: Catalog, model: Model, options: TranslateOptions): Translation {
  const findAndAdd: TranslateOptions['findProcess'] = (id) => {
    const found = options.findProcess?.(id);
    if (found) catalog.add({ processes: [found.process], limits: found.limits }, true);
    return found;
  };
  return translate(model, { ...options, findProcess: findAndAdd });
}
