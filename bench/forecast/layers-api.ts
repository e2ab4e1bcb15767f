/** Trains the published network with TensorFlow.js's layers API on WASM, and prints the seconds that one takes. */
import * as tf from "@tensorflow/tfjs";
import { daysOf } from "@/lib/forecast/history";
import { startBackend } from "@/lib/forecast/network/matrix";
import type { Training } from "@/lib/forecast/network/task";
import { fitPublished } from "@/lib/forecast/published";
import { DEFAULT_EFFORT } from "@/lib/forecast/schema";
import { example } from "./example";

async function train({ recipe, epochs, examples }: Training): Promise<void> {
  const inputs = tf.tensor3d(examples.map(({ input }) => input));
  const targets = tf.tensor2d(examples.map(({ target }) => target));
  const model = tf.sequential({
    layers: [
      // The default, orthogonal initialiser would add seconds that are not training.
      tf.layers.lstm({
        units: recipe.units,
        activation: "relu",
        recurrentActivation: "sigmoid",
        recurrentInitializer: "glorotUniform",
        inputShape: inputs.shape.slice(1),
      }),
      tf.layers.dense({ units: recipe.denseUnits, activation: "relu" }),
      tf.layers.dropout({ rate: recipe.dropout }),
      tf.layers.dense({ units: targets.shape[1], activation: "relu" }),
    ],
  });
  model.compile({ optimizer: tf.train.adam(recipe.learningRate), loss: "meanSquaredError" });
  await model.fit(inputs, targets, { epochs, batchSize: examples.length, verbose: 0, yieldEvery: "never" });
}

await startBackend();
const { admissions, settings } = example;
const { trainings } = fitPublished(Object.values(admissions.series)[0], {
  ...settings,
  epochs: DEFAULT_EFFORT.published.epochs,
  networks: Number(process.argv[2]),
  stream: 0,
  origins: [daysOf(admissions)],
});

// Warming up is left out, in the layers API's favour.
await train({ ...trainings[0], epochs: 20 });
const started = performance.now();
for (const training of trainings) await train(training);
console.log((performance.now() - started) / 1000 / trainings.length);
