import * as tf from "@tensorflow/tfjs";
import { range } from "es-toolkit";
import { beforeAll, describe, expect, it } from "vitest";
import { startBackend, toTensor } from "@/lib/forecast/network/matrix";
import { gradients, initialWeights } from "@/lib/forecast/network/network";
import type { Example, Recipe } from "@/lib/forecast/network/task";
import { dropoutMask, trainNetwork } from "@/lib/forecast/network/train";
import { PUBLISHED_RECIPE } from "@/lib/forecast/published";
import { seededRandom } from "@/lib/forecast/random";

const SMALL: Recipe = { units: 7, denseUnits: 6, dropout: 0.2, rectified: false, learningRate: 0.01 };
const LAYERS = ["input", "recurrent", "dense", "output"] as const;

const random = seededRandom(3);
const randomExamples = (count: number): Example[] =>
  range(count).map(() => ({
    input: range(5).map(() => [2 * random() - 1, random()]),
    target: range(3).map(random),
  }));

/** The same network in plain TensorFlow.js operations, for it to differentiate. */
function referenceLoss(recipe: Recipe, batch: Example[], mask: Float32Array, layers: tf.Tensor[]) {
  const [input, recurrent, dense, output] = layers;
  const affine = (x: tf.Tensor, weights: tf.Tensor) => tf.concat([x, tf.ones([batch.length, 1])], 1).matMul(weights);
  let state = tf.zeros([batch.length, recipe.units]);
  let cell = state;
  for (const step of range(batch[0].input.length)) {
    const x = tf.tensor(batch.map((example) => example.input[step]));
    const [i, f, c, o] = tf.split(affine(x, input).add(state.matMul(recurrent)), 4, 1);
    cell = f.sigmoid().mul(cell).add(i.sigmoid().mul(c.relu()));
    state = o.sigmoid().mul(cell.relu());
  }
  const hidden = affine(state, dense)
    .relu()
    .mul(tf.tensor(mask, [batch.length, recipe.denseUnits]));
  const answer = recipe.rectified ? affine(hidden, output).relu() : affine(hidden, output);
  const targets = tf.tensor(batch.map(({ target }) => target));
  if (!recipe.levels) return answer.sub(targets).square().mean();
  const error = targets.expandDims(2).sub(answer.reshape([batch.length, -1, recipe.levels.length]));
  return error
    .mul(tf.tensor([...recipe.levels]))
    .add(error.neg().relu())
    .mean();
}

beforeAll(startBackend);

describe("the LSTM", () => {
  it.each([
    ["published", PUBLISHED_RECIPE],
    ["quantile", { ...SMALL, levels: [0.1, 0.5, 0.8] }],
  ])("has the gradients that tf.grads finds, for the %s network", (_, recipe) => {
    const batch = randomExamples(9);
    const weights = initialWeights(recipe, batch[0], random);
    const mask = dropoutMask(recipe, batch.length, random);
    const written = gradients(recipe, weights, batch, mask);
    const automatic = tf.grads((...layers) => referenceLoss(recipe, batch, mask, layers))(
      LAYERS.map((layer) => toTensor(weights[layer])),
    );

    LAYERS.forEach((layer, index) => {
      const largest = automatic[index].abs().max().arraySync() as number;
      const difference = automatic[index].sub(toTensor(written[layer])).abs().max().arraySync() as number;
      expect(largest, layer).toBeGreaterThan(0);
      expect(difference / largest, layer).toBeLessThan(1e-4);
    });
  });

  it("learns to recall the first step of a sequence, on the WASM back end", () => {
    const recall = (value: number) => [[value], [random()], [random()]];
    const examples = range(128)
      .map(() => random())
      .map((value) => ({ input: recall(value), target: [value] }));
    const recipe = { ...SMALL, dropout: 0, units: 12, denseUnits: 12 };
    const [[low], [high]] = trainNetwork({
      recipe,
      epochs: 100,
      seed: 1,
      examples,
      queries: [recall(0.2), recall(0.8)],
    });
    expect(low).toBeCloseTo(0.2, 1);
    expect(high).toBeCloseTo(0.8, 1);
    expect(tf.getBackend()).toBe("wasm");
  });

  it("leaves no tensor behind, whether it ends or is stopped at the next step", () => {
    const examples = randomExamples(70);
    const training = { recipe: SMALL, epochs: 3, seed: 1, examples, queries: examples.map(({ input }) => input) };
    const held = () => [tf.memory().numTensors, tf.backend().numDataIds()];
    const before = held();
    expect(trainNetwork(training)).toHaveLength(70);
    expect(held()).toEqual(before);

    let asked = 0;
    expect(() => trainNetwork(training, () => ++asked === 2)).toThrow("stopped");
    expect(asked).toBe(2);
    expect(held()).toEqual(before);
  });
});
