import type { Task } from "@/lib/threads/task";

/** An LSTM (ReLU), a dense layer (ReLU), dropout and a dense output. */
export interface Architecture {
  units: number;
  denseUnits: number;
  dropout: number;
  /** Whether the output passes through a ReLU too. */
  rectified: boolean;
}

export interface Recipe extends Architecture {
  loss: "squared" | "absolute";
  learningRate: number;
}

/** One list of features for each time step. */
export type Sequence = number[][];

export interface Example {
  input: Sequence;
  target: number[];
  /** How much each target counts; 0 for one that is not known yet. All count alike when left out. */
  weights?: number[];
}

export interface Training {
  recipe: Recipe;
  epochs: number;
  seed: number;
  examples: Example[];
  /** What the trained network is asked. Only its answers leave the thread. */
  queries: Sequence[];
}

export const trainNetworkTask: Task<Training, number[][]> = { bundle: "forecast", name: "trainNetwork" };
