/**
 * Jest's environment for Node, with quick access to the language's own globals. In Jest's sandbox, each look-up of a
 * global such as `Math` goes through a proxy, which can double the time of a test that computes a lot. A constant of the
 * same name at the top of the sandbox is found first. A test therefore cannot replace one of these on `globalThis`.
 */
import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const GLOBALS = `Array, BigInt, Boolean, JSON, Map, Math, Number, Object, Set, String,
  Float64Array, Int8Array, Int32Array, Uint8Array, Uint32Array`;

export default class extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    runInContext(`const { ${GLOBALS} } = globalThis;`, this.context);
  }
}
