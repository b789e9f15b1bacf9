/** The types of the part of bpmn-moddle that is used here. */

declare module 'bpmn-moddle' {
  import type { Moddle } from 'moddle';

  export const BpmnModdle: new (packages?: object) => Moddle & {
    fromXML(xml: string): Promise<{ rootElement: unknown; warnings: { message: string }[] }>;
  };
}
