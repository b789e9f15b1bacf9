/** What a cause says about how its miss comes about. */
import type { Cause } from '../../check/findings.js';

export interface MissDescription extends Pick<Cause, 'kind' | 'detail' | 'path' | 'scenario'> {
  /** Whether it fails whatever the environment does. */
  certain: boolean;
  /** By how much this run misses, if a sum shows it. */
  shown?: number;
  /** Most to blame first. */
  culprits: string[];
}
