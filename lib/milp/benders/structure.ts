/** How a problem falls into blocks, and which of its columns and rows are alike. Any choice is valid; a good one is fast. */

/** In the place of a block: the column or row belongs to the master problem. In the place of a group: it has none. */
export const NONE = -1;

export interface Structure {
  /** Binaries must have no block. A row with none may hold any columns, and is kept in the master. */
  columnBlocks: Int32Array;
  rowBlocks: Int32Array;
  /** The master has one column for the sum of each group. A group lies in one block, and its columns are at least 0. */
  columnGroups: Int32Array;
  /** Ways to group the rows. The master has the weighted sum of each group. */
  rowGroups: Int32Array[];
  rowWeights: Float64Array;
  /** Ways to join blocks that share much. In each way, no block is in two unions. */
  unions: number[][][];
}
