/** Every diagnostic code, defined once. Each has an entry in docs/diagnostics.md. */
import type { Diagnostic, Severity } from './diagnostic.js';

export interface CodeDefinition {
  severity: Severity;
  /** The verdict rests on it, so a strict check fails. */
  assumption?: true;
  /** It keeps the model from being checked, so the verdict is `unknown`. */
  blocking?: true;
  title: string;
  /** Names no flag, since the library, the server and the modeler have none. The command adds its own. */
  cure: string;
}

export const CODES = {
  // The run
  'no-files': {
    severity: 'error',
    title: 'A folder or a pattern gives no file to check',
    cure: 'Correct the path, or include the files that git ignores.',
  },
  'unreadable-file': {
    severity: 'error',
    title: 'The file is missing or cannot be opened',
    cure: 'Correct the path or the permissions.',
  },
  'bad-configuration': {
    severity: 'error',
    title: 'The configuration or its table of times has a mistake',
    cure: 'Correct the line named.',
  },
  'lost-job': {
    severity: 'warning',
    blocking: true,
    title: 'The queue lost a file',
    cure: 'Run the check again. If workers die on this file, lower the memory budget or give them more memory.',
  },

  // The file
  'empty-file': { severity: 'error', title: 'The file is empty', cure: 'Save or export the model again.' },
  'bad-encoding': {
    severity: 'error',
    title: 'The bytes are not text in a known encoding',
    cure: 'Save the file as UTF-8.',
  },
  'guessed-encoding': {
    severity: 'warning',
    title: 'The file is not in the encoding that it declares',
    cure: 'Save the file as UTF-8, and say so in its first line.',
  },
  'bad-xml': {
    severity: 'error',
    title: 'The XML is broken or cut short',
    cure: 'Correct the place named, or export the model again.',
  },
  'not-bpmn': { severity: 'error', title: 'The file is not BPMN 2.0', cure: 'Export the model as BPMN 2.0 XML.' },
  'file-too-large': {
    severity: 'error',
    title: 'The file is too large or nested too deeply',
    cure: 'Split the model into files that call each other.',
  },
  'duplicate-id': { severity: 'warning', title: 'Elements share an id', cure: 'Give each element an id of its own.' },
  'ambiguous-id': {
    severity: 'error',
    title: 'A reference could mean several elements',
    cure: 'Give each element an id of its own.',
  },
  'unread-element': {
    severity: 'warning',
    assumption: true,
    title: 'An element could not be read and is left out',
    cure: 'Correct its name or its place, or draw it again in a modeler.',
  },
  'unread-step': {
    severity: 'warning',
    blocking: true,
    title: 'The flow leads through an element that could not be read',
    cure: 'Correct its name or its place, or draw it again in a modeler.',
  },
  'broken-reference': {
    severity: 'warning',
    assumption: true,
    title: 'An event refers to a definition that is not there',
    cure: 'Correct the reference, or remove it.',
  },
  'unread-attribute': {
    severity: 'info',
    assumption: true,
    title: 'An attribute that bears on the flow is taken at its default',
    cure: 'Draw what it says with gateways and events.',
  },
  'dropped-by-editor': {
    severity: 'warning',
    blocking: true,
    title: 'The editor that hosts the plugin left out a part of the file',
    cure: 'Correct the id or the element that the message names, or open the file with ontime serve.',
  },
  'dangling-flow': {
    severity: 'warning',
    title: 'A flow or a boundary event is not connected',
    cure: 'Connect it, or delete it.',
  },
  'no-process': { severity: 'warning', title: 'There is no process to check', cure: 'Draw the process in its pool.' },

  // The extension
  'bad-duration': {
    severity: 'error',
    title: 'A time cannot be read',
    cure: 'Write it like PT90M, P2D, "90 min" or "2 days".',
  },
  'empty-range': { severity: 'error', title: 'A range is reversed', cure: 'Swap or correct the two.' },
  'unknown-element': {
    severity: 'error',
    title: 'A limit or an ontime:when refers to nothing',
    cure: 'Name the id of an element of this file, or delete the reference.',
  },
  'bad-value': {
    severity: 'error',
    title: 'A setting has a value that it cannot have',
    cure: 'Use one of the values that the message lists.',
  },
  'unknown-setting': {
    severity: 'error',
    title: 'An ontime attribute, element or namespace is misspelt',
    cure: 'Use the spelling that the message proposes.',
  },
  'misplaced-setting': {
    severity: 'error',
    title: 'A setting stands on an element that cannot have it',
    cure: 'Move it to where the message says.',
  },
  'shares-fall-short': {
    severity: 'warning',
    title: 'The shares of the branches of a choice add up to less than 100%',
    cure: 'Correct them, or remove one so that its branch gets the rest.',
  },
  'no-effect': { severity: 'warning', title: 'A setting changes nothing', cure: 'Remove it, or move it.' },
  'limit-before-message': {
    severity: 'warning',
    title: 'A limit stops counting before a message is waited for',
    cure: 'Count the limit to the end of the step, or state that its start is meant.',
  },

  // Time in words
  'timer-from-name': {
    severity: 'info',
    assumption: true,
    title: 'The wait of a timer is taken from its name',
    cure: 'Give the timer a duration.',
  },
  'name-disagrees': {
    severity: 'warning',
    title: 'The name of a timer says another time than its definition',
    cure: 'Correct the one that is wrong.',
  },
  'time-in-text': {
    severity: 'info',
    title: 'A text mentions a time that sets nothing',
    cure: 'If it is a duration or a deadline, state it as one.',
  },
  'time-overridden': {
    severity: 'info',
    title: 'A note or a timer definition is overridden',
    cure: 'Make the two agree, or remove one.',
  },
  'no-such-date': { severity: 'warning', title: 'A date does not exist', cure: 'Correct the date.' },
  'dated-cycle': {
    severity: 'info',
    assumption: true,
    title: 'A timer ticks only between certain dates, and every case is taken to run between them',
    cure: 'Remove the dates, or give the timer a range.',
  },
  'days-of-open-time': {
    severity: 'warning',
    title: 'A limit in days counts only opening hours, 24 of them to a day',
    cure: 'Give it in working days, or in hours.',
  },
  'calendar-length': {
    severity: 'info',
    assumption: true,
    title: 'A month is taken as 30 days and a year as 365',
    cure: 'Give the time in days or weeks.',
  },

  // Engines and simulation data
  'due-date-unchecked': {
    severity: 'warning',
    assumption: true,
    title: 'A due date cannot be worked out, and is not checked',
    cure: 'Write it as a duration, or add a limit.',
  },
  'engine-differs': {
    severity: 'warning',
    assumption: true,
    title: 'An ontime setting contradicts what an engine will do',
    cure: "Remove the setting, or change the timer's definition.",
  },
  'engine-setting': {
    severity: 'info',
    assumption: true,
    title: "An engine's setting bears on time or flow, and is left out",
    cure: 'Draw what it does, as the message says.',
  },
  'engine-reminder': {
    severity: 'info',
    title: 'An engine reminds someone after a time, which sets no limit',
    cure: 'If the time is a deadline, state it as one.',
  },
  'retries-left-out': {
    severity: 'warning',
    assumption: true,
    title: 'The pauses between the tries of a step do not fit into its range',
    cure: 'Widen the range so that it covers all tries.',
  },
  'time-from-simulation': {
    severity: 'info',
    assumption: true,
    title: 'Ranges are taken from simulation data',
    cure: 'Give the steps ranges of their own.',
  },

  // The configuration
  'time-of-other-tasks': {
    severity: 'info',
    assumption: true,
    title: 'Tasks have only the time that the configuration gives to all other tasks',
    cure: 'Give them ranges, in the model or in the table of times.',
  },
  'limit-name-differs': {
    severity: 'warning',
    title: 'A limit of the configuration is not checked, since a name is written a little differently',
    cure: 'Spell it alike in the model and in the configuration.',
  },
  'limit-across-files': {
    severity: 'warning',
    assumption: true,
    title: 'A limit of the configuration is not checked, since its ends lie in different files',
    cure: 'Limit the time to the call activity, or draw both ends in one file.',
  },

  // Flow
  untimed: {
    severity: 'info',
    assumption: true,
    title: 'An element has no longest duration and is taken to fit',
    cure: 'Give it a range.',
  },
  'loop-bound': {
    severity: 'info',
    assumption: true,
    title: 'Something repeats without a bound, and one is assumed',
    cure: 'Set "Repeats at most" on the flow, the event or the ad-hoc activity, a loop maximum or a cardinality on the activity (in Camunda 8, a collection that is written out), or a count on the timer.',
  },
  'endless-loop': {
    severity: 'warning',
    assumption: true,
    title: 'A loop cannot be left, and is followed only up to its bound',
    cure: 'Give the loop a choice that leads out of it.',
  },
  'never-applies': {
    severity: 'warning',
    title: 'No run holds both ends of a limit',
    cure: 'Correct its ends or its condition, or delete it.',
  },
  'cannot-be-missed': {
    severity: 'warning',
    title: 'No timing can break a limit',
    cure: 'Swap or correct its ends, or delete it.',
  },
  'limit-pairing': {
    severity: 'warning',
    assumption: true,
    title: 'The ends of a limit repeat, and the flow does not say which belong together',
    cure: 'Draw the limit between steps of which one leads to the other.',
  },
  'limit-avoided': {
    severity: 'warning',
    title: 'A limit holds only because a step is left out whenever it would miss it',
    cure: 'If the step must be done, do not mark the gateway as your choice.',
  },
  'must-wait': {
    severity: 'warning',
    assumption: true,
    title: 'The limits are met only if a step is held back',
    cure: 'Draw the wait: a timer in front of the step, or a range on its flow that is your choice.',
  },
  'wait-taken-as-yours': {
    severity: 'warning',
    assumption: true,
    title: 'Nothing says who picks a wait, and the verdict depends on it',
    cure: 'Say on the flow whether the wait is your choice. Move the range of a gateway to a flow or a task.',
  },
  'choice-has-conditions': {
    severity: 'warning',
    assumption: true,
    title: 'A gateway is marked as your choice, but its flows have conditions',
    cure: 'Remove the conditions, or the mark.',
  },
  'multiple-tokens': {
    severity: 'warning',
    title: 'Parallel branches merge without a join, so what follows runs more than once',
    cure: 'Join them with a parallel or an inclusive gateway.',
  },
  deadlock: {
    severity: 'error',
    title: 'A join can wait for ever',
    cure: 'Make it an inclusive or an exclusive gateway, or lead every branch to it.',
  },
  'no-branch': {
    severity: 'error',
    title: 'In some run, no branch of a gateway can be taken',
    cure: 'Let one of its flows cover that run, by changing or removing the answer that it follows.',
  },
  'answer-comes-later': {
    severity: 'error',
    title: 'A gateway waits for an answer that is given only after it',
    cure: 'Let the later gateway depend on the earlier one.',
  },
  'answer-unsettled': {
    severity: 'warning',
    blocking: true,
    title: 'The checker cannot tell when the answer that a gateway waits for is settled',
    cure: 'Name a flow that lies before the gateway, or on a branch that runs beside it.',
  },
  'answer-round': {
    severity: 'warning',
    assumption: true,
    title: 'An answer repeats, and the flow does not say which one a gateway follows',
    cure: 'Draw both gateways in one loop, so that every round passes both.',
  },
  'answer-out-of-reach': {
    severity: 'warning',
    assumption: true,
    title: 'A gateway of a called process depends on a flow that is not checked with it',
    cure: 'Name a flow of its own process.',
  },
  'no-condition-holds': {
    severity: 'warning',
    title: 'In some run, no condition of a gateway holds',
    cure: 'Give the gateway a default flow.',
  },
  'never-taken': {
    severity: 'warning',
    title: 'The conditions rule a branch out in every run, so it is not checked',
    cure: 'Correct them, or delete the branch.',
  },
  'assumed-variable': {
    severity: 'info',
    assumption: true,
    title: 'Two tests of a.b are taken to agree, although a could be a bean',
    cure: 'Store the answer in a plain variable, and test that.',
  },
  'same-answer': {
    severity: 'info',
    title: 'Two gateways seem to ask the same question, and are checked as if their answers could differ',
    cure: 'If they always agree, say so with "Same answer as…".',
  },
  unreachable: {
    severity: 'warning',
    assumption: true,
    title: 'Nothing leads to an element, so it is left out',
    cure: 'Connect it, or delete it.',
  },
  'complex-gateway': {
    severity: 'info',
    assumption: true,
    title: 'A complex gateway is taken as an inclusive one',
    cure: 'Draw its rule with other gateways.',
  },
  transaction: {
    severity: 'info',
    assumption: true,
    title: 'A transaction is taken as a sub-process',
    cure: 'Make it a sub-process, and draw any time that committing takes.',
  },
  compensation: {
    severity: 'info',
    assumption: true,
    title: 'Compensation handlers are taken to run at the throw, one after another',
    cure: 'Draw the undoing as ordinary tasks.',
  },
  'ad-hoc-order': {
    severity: 'info',
    assumption: true,
    title: 'The activities of a large ad-hoc sub-process are checked in one order',
    cure: 'Split it into sub-processes of up to four activities, or draw their order.',
  },
  'uncaught-error': {
    severity: 'warning',
    assumption: true,
    title: 'Nothing catches an error, and engines differ on what happens then',
    cure: 'Catch it with a boundary event, or use another kind of end.',
  },
  'undeclared-error': {
    severity: 'info',
    assumption: true,
    title: 'A task that runs code is taken never to raise an error that it does not declare',
    cure: 'If it can raise it, declare the error on the task, or let the event catch all errors.',
  },
  'signal-order': {
    severity: 'warning',
    assumption: true,
    title: 'A signal may be thrown before its catcher waits for it, and is taken to arrive all the same',
    cure: 'Start waiting earlier, or use a parallel join or a message in its place.',
  },
  'messages-unpaired': {
    severity: 'info',
    assumption: true,
    title: 'Sends and receives cannot be paired, so the message flows are left out',
    cure: 'Let each message that is awaited be sent, or give the receivers ranges and remove the message flows.',
  },
  'sends-first': {
    severity: 'info',
    assumption: true,
    title: 'Steps that both send and receive wait for each other, and each is taken to send first',
    cure: 'Draw the sending and the receiving as two steps.',
  },
  'pools-start-together': {
    severity: 'info',
    assumption: true,
    title: 'Pools that are checked as one are taken to start in the same moment',
    cure: 'Start all but one of them with a message.',
  },
  'limit-across-pools': {
    severity: 'warning',
    blocking: true,
    title: 'A limit joins pools that have to be checked apart',
    cure: 'Correct the message flows between them, or keep the limit inside one pool.',
  },
  'recursive-call': {
    severity: 'warning',
    blocking: true,
    title: 'A process calls itself',
    cure: 'Draw the repetition as a loop, and set "Repeats at most" on it.',
  },
  'too-large': {
    severity: 'warning',
    blocking: true,
    title: 'The process is too large once its loops and calls are unrolled',
    cure: 'Lower its repeats or instances, or split it.',
  },

  // Estimates
  estimated: {
    severity: 'info',
    assumption: true,
    title: 'A limit with a target is judged by an estimate, which is no guarantee',
    cure: 'Remove the target if the limit has to hold in every case.',
  },
  'target-undecided': {
    severity: 'warning',
    blocking: true,
    title: 'The estimate cannot tell whether a target is reached',
    cure: 'Leave a margin between what the pathway achieves and its target, or do as the message says.',
  },
  'assumed-spread': {
    severity: 'info',
    assumption: true,
    title: 'An estimate takes every time in a range to be equally likely',
    cure: 'Give the element a typical time or quantiles, or learn them from a log.',
  },
  'assumed-shares': {
    severity: 'info',
    assumption: true,
    title: 'An estimate takes the outcomes of a choice to be equally likely',
    cure: 'Give the flows shares, or learn them from a log.',
  },

  // The check
  'bad-network': { severity: 'error', title: 'A network cannot be read', cure: 'Correct the place named.' },
  'ambiguous-call': {
    severity: 'warning',
    assumption: true,
    title: 'Several files define a called process, and the nearest is used',
    cure: 'Give each process an id of its own, or check fewer files together.',
  },
  'bad-called-file': {
    severity: 'warning',
    blocking: true,
    title: 'A called process stands in a file that cannot be checked',
    cure: 'Correct that file.',
  },
  'out-of-time': {
    severity: 'warning',
    blocking: true,
    title: 'The check ran out of time',
    cure: 'Raise the time budget, or tie fewer parallel branches together with limits.',
  },
  'out-of-memory': {
    severity: 'warning',
    blocking: true,
    title: 'The check ran out of memory',
    cure: 'Raise the memory budget, or tie fewer parallel branches together with limits.',
  },
  cancelled: { severity: 'warning', blocking: true, title: 'The check was cancelled', cure: 'Run it again.' },
  'unsupported-check': {
    severity: 'warning',
    blocking: true,
    title: 'The check cannot be made with these options or numbers',
    cure: 'Leave out the option that the message names.',
  },
  'no-evidence': {
    severity: 'warning',
    title: 'The verdict stands, but something that was asked for with it is missing',
    cure: 'Do as the message says.',
  },
  'internal-error': {
    severity: 'warning',
    blocking: true,
    title: 'The checker failed, or its verifier refused a strategy',
    cure: 'Report it as a bug, with the file.',
  },
} satisfies Record<string, CodeDefinition>;

export type Code = keyof typeof CODES;

/** A diagnostic with the severity and the flags of its code. */
export function diagnostic(code: Code, message: string, elements: string[] = []): Diagnostic {
  const { severity, assumption, blocking }: CodeDefinition = CODES[code];
  return { severity, code, message, elements, ...(assumption && { assumption }), ...(blocking && { blocking }) };
}
