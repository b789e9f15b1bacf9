/** The `ontime:` extension. Values stay the text that the file holds, so that a mistake can be shown, and is saved. */

export const ONTIME_NAMESPACE = 'urn:bpmn-ontime:1';

/** The attributes of `ontime:constraint`, beside its id. */
export const CONSTRAINT_SETTINGS = [
  'name',
  'from',
  'fromPoint',
  'to',
  'toPoint',
  'min',
  'max',
  'calendar',
  'when',
  'target',
];

/** The attributes of `ontime:calendar`, beside its id. */
export const CALENDAR_SETTINGS = ['name', 'open', 'closed'];

const attribute = (name: string): { name: string; type: string; isAttr: boolean } => ({
  name,
  type: 'String',
  isAttr: true,
});

/** The descriptor for bpmn-moddle, and for `moddleExtensions` of bpmn-js. */
export const ontimeModdle = {
  name: 'Ontime',
  prefix: 'ontime',
  uri: ONTIME_NAMESPACE,
  xml: { tagAlias: 'lowerCase' },
  types: [
    {
      name: 'Timed',
      isAbstract: true,
      extends: ['bpmn:FlowNode', 'bpmn:SequenceFlow', 'bpmn:Process'],
      properties: ['min', 'max'].map(attribute),
    },
    {
      name: 'Controlled',
      isAbstract: true,
      extends: ['bpmn:FlowNode', 'bpmn:SequenceFlow'],
      properties: [attribute('control')],
    },
    { name: 'Guarded', isAbstract: true, extends: ['bpmn:SequenceFlow'], properties: [attribute('when')] },
    {
      name: 'Repeated',
      isAbstract: true,
      extends: ['bpmn:SequenceFlow', 'bpmn:CatchEvent', 'bpmn:Activity'],
      properties: [attribute('maxRepeats')],
    },
    {
      name: 'Distributed',
      isAbstract: true,
      extends: ['bpmn:FlowNode', 'bpmn:SequenceFlow'],
      properties: ['typical', 'quantiles'].map(attribute),
    },
    { name: 'Shared', isAbstract: true, extends: ['bpmn:SequenceFlow'], properties: [attribute('share')] },
    { name: 'Logged', isAbstract: true, extends: ['bpmn:FlowNode'], properties: [attribute('activity')] },
    {
      name: 'Learnt',
      isAbstract: true,
      extends: ['bpmn:FlowNode', 'bpmn:SequenceFlow'],
      properties: ['learntFrom', 'learntCases', 'learnt'].map(attribute),
    },
    {
      name: 'Targeted',
      isAbstract: true,
      extends: ['bpmn:Process', 'bpmn:Activity'],
      properties: [attribute('target')],
    },
    {
      name: 'OnCalendar',
      isAbstract: true,
      extends: ['bpmn:FlowNode', 'bpmn:SequenceFlow', 'bpmn:Lane'],
      properties: [attribute('calendar')],
    },
    {
      name: 'Calendar',
      superClass: ['Element'],
      properties: [{ ...attribute('id'), isId: true }, ...CALENDAR_SETTINGS.map(attribute)],
    },
    {
      name: 'Constraint',
      superClass: ['Element'],
      properties: [{ ...attribute('id'), isId: true }, ...CONSTRAINT_SETTINGS.map(attribute)],
    },
  ],
};
