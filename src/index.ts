export type { Network } from './network/network.js';
