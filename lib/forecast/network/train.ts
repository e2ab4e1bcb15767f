import { range } from "es-toolkit";
import { type Random, seededRandom, shuffled } from "../random";
import { gradients, initialWeights, predict, type Weights } from "./network";
import type { Architecture, Training } from "./task";

const BATCH_SIZE = 64;
const MEAN_DECAY = 0.9;
const SQUARE_DECAY = 0.999;
const EPSILON = 1e-7;

/** Adam for one matrix: the function it returns takes one step, in place. */
export function adam(values: Float32Array): (gradient: Float32Array, learningRate: number) => void {
  const means = new Float64Array(values.length);
  const squares = new Float64Array(values.length);
  let steps = 0;
  return (gradient, learningRate) => {
    steps++;
    const rate = (learningRate * Math.sqrt(1 - SQUARE_DECAY ** steps)) / (1 - MEAN_DECAY ** steps);
    for (let index = 0; index < values.length; index++) {
      const slope = gradient[index];
      if (slope === 0 && squares[index] === 0) continue;
      means[index] = MEAN_DECAY * means[index] + (1 - MEAN_DECAY) * slope;
      squares[index] = SQUARE_DECAY * squares[index] + (1 - SQUARE_DECAY) * slope * slope;
      values[index] -= (rate * means[index]) / (Math.sqrt(squares[index]) + EPSILON);
    }
  };
}

export function dropoutMask({ dropout, denseUnits }: Architecture, batch: number, random: Random): Float32Array {
  return new Float32Array(batch * denseUnits).map(() => (random() < dropout ? 0 : 1 / (1 - dropout)));
}

/** Batches of nearly equal size, so that no step rests on a few left-over examples. */
function inBatches<T>(items: T[]): T[][] {
  const count = Math.ceil(items.length / BATCH_SIZE);
  const edge = (batch: number): number => Math.round((batch * items.length) / count);
  return range(count).map((batch) => items.slice(edge(batch), edge(batch + 1)));
}

/** Trains one network from its seed alone, and gives its answer to each query. */
export function trainNetwork(training: Training, stopRequested: () => boolean = () => false): number[][] {
  const { recipe, epochs, seed, examples, queries } = training;
  const random = seededRandom(seed);
  const weights = initialWeights(recipe, examples[0], random);
  const layers = Object.keys(weights) as (keyof Weights)[];
  const optimisers = layers.map((layer) => adam(weights[layer].values));
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const batch of inBatches(shuffled(examples, random))) {
      if (stopRequested()) throw new Error("Training was stopped.");
      const slopes = gradients(recipe, weights, batch, dropoutMask(recipe, batch.length, random));
      layers.forEach((layer, index) => optimisers[index](slopes[layer].values, recipe.learningRate));
    }
  }
  return inBatches(queries).flatMap((batch) => predict(recipe, weights, batch));
}
