/** The severities that a configuration may give to a diagnostic. */
import { CODES, type Code, type CodeDefinition } from '../bpmn/codes.js';
import type { SeverityLevel } from '../bpmn/configured/model-configuration.js';
import { qualifiesVerdict } from '../check/severities.js';

export const LEVELS: SeverityLevel[] = ['off', 'info', 'warning', 'error'];

/** What keeps a model from being checked cannot be lowered, and what a verdict rests on cannot be hidden. */
export function levelsOf(code: string): SeverityLevel[] {
  const { severity, blocking, assumption }: CodeDefinition = CODES[code as Code];
  if (blocking || severity === 'error') return ['error'];
  return qualifiesVerdict({ code, assumption }) ? LEVELS.slice(1) : LEVELS;
}
