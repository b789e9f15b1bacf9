/**
 * Whether an element is an activity that can start before its message comes, and ends only after. A limit to it is
 * meant to count to its end. `isA` tests for a BPMN type, named without a prefix.
 */
export function waitsForMessage(isA: (type: string) => boolean, hasIncomingMessageFlow: boolean): boolean {
  return isA('ReceiveTask') || (hasIncomingMessageFlow && isA('Activity'));
}
