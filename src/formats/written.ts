/** What the writers of all formats take and give. */

export interface WriteOptions {
  /** Writes `min` 0 for an order within one instant that the format cannot state, instead of refusing. */
  dropOrder?: boolean;
}

export interface Written {
  text: string;
  /** What had to be renamed, scaled or expanded. The file says the same in its comments. */
  notes: string[];
}
