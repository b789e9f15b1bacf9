/** A rule of bpmnlint cannot await, so it loads the parser for FEEL with `require`, from a bundle beside its own. */
import { createRequire } from 'node:module';
import { ExpressionReader } from '../../../src/bpmn/expressions/expression-reader.js';
import type { ExpressionParser } from '../../../src/bpmn/expressions/expression.js';
import { modelOf, type OptionalInput, type Reading } from '../../../src/bpmn/read/model-of.js';
import { optionalInputOf } from '../../../src/bpmn/read/optional-input.js';

function parseFeel(source: string): ReturnType<ExpressionParser> {
  const feel = createRequire(__filename)('./feel.cjs') as { parseFeel: ExpressionParser };
  return feel.parseFeel(source);
}

export const readNow = (definitions: unknown, configurer?: OptionalInput['configurer']): Reading =>
  modelOf(definitions, undefined, new ExpressionReader(parseFeel), { ...optionalInputOf(definitions), configurer });
