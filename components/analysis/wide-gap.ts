/** Twice the gap that the pages ask for: beyond it, a search's time ran out well short of its proof. */
export const WIDE_GAP = 0.02;
