/**
 * A complex gateway is translated as an inclusive one (inclusive-gateway.ts), and that is reported as an assumption.
 */
import type { FlowNode } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';

export function reportComplexGateway({ diagnostics }: TranslationContext, node: FlowNode): void {
  const message = `The rule of the complex gateway ${quotedName(node)} is not read. It is taken as an inclusive gateway.`;
  diagnostics.report('complex-gateway', message, node);
}
