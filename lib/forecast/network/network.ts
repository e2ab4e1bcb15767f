/** The whole network: its first weights, its answer, and the gradient of its loss. */
import * as tf from "@tensorflow/tfjs";
import type { Random } from "../random";
import { GATES, lastState, lstmBackward, lstmForward, type LstmTrace, type LstmWeights } from "./lstm";
import { type Matrix, multiply, sliceRows, toTensor, transpose, weightGradient, withOnes, zeros } from "./matrix";
import type { Architecture, Example, Recipe, Sequence } from "./task";

export interface Weights extends LstmWeights {
  dense: Matrix;
  output: Matrix;
}

interface Pass {
  lstm: LstmTrace;
  hidden: Matrix;
  output: Matrix;
}

/** A rectified output that starts below 0 never learns. */
const RECTIFIED_BIAS = 0.2;

const biasOf = (weights: Matrix): Float32Array => sliceRows(weights, weights.rows - 1, 1).values;

export function initialWeights(architecture: Architecture, { input, target }: Example, random: Random): Weights {
  const { units, denseUnits, rectified, levels } = architecture;
  // Glorot's uniform initialisation.
  const layer = (inputs: number, outputs: number, biasRows = 1): Matrix => {
    const weights = zeros(inputs + biasRows, outputs);
    const limit = Math.sqrt(6 / (inputs + outputs));
    for (let index = 0; index < inputs * outputs; index++) weights.values[index] = (2 * random() - 1) * limit;
    return weights;
  };
  const weights = {
    input: layer(input[0].length, GATES * units),
    recurrent: layer(units, GATES * units, 0),
    dense: layer(units, denseUnits),
    output: layer(denseUnits, target.length * (levels?.length ?? 1)),
  };
  // The forget gate starts open.
  biasOf(weights.input).fill(1, units, 2 * units);
  if (rectified) biasOf(weights.output).fill(RECTIFIED_BIAS);
  return weights;
}

function inTimeOrder(sequences: Sequence[]): Matrix {
  const [steps, features] = [sequences[0].length, sequences[0][0].length];
  const matrix = zeros(steps * sequences.length, features);
  sequences.forEach((sequence, row) =>
    sequence.forEach((values, step) => matrix.values.set(values, (step * sequences.length + row) * features)),
  );
  return withOnes(matrix);
}

function rectify({ values }: Matrix, mask?: Float32Array): void {
  for (let index = 0; index < values.length; index++) values[index] = Math.max(0, values[index]) * (mask?.[index] ?? 1);
}

function forward({ rectified }: Architecture, weights: Weights, sequences: Sequence[], mask?: Float32Array): Pass {
  const lstm = lstmForward(weights, inTimeOrder(sequences), sequences.length);
  const hidden = multiply(withOnes(lastState(lstm)), toTensor(weights.dense));
  rectify(hidden, mask);
  const output = multiply(withOnes(hidden), toTensor(weights.output));
  if (rectified) rectify(output);
  return { lstm, hidden, output };
}

/** Each answer, beside the input of the output layer that gave it. */
export function readOut(
  architecture: Architecture,
  weights: Weights,
  sequences: Sequence[],
): { hidden: Float32Array; answer: number[] }[] {
  return tf.tidy(() => {
    const pass = forward(architecture, weights, sequences);
    const hidden = withOnes(pass.hidden);
    return sequences.map((_, row) => ({
      hidden: sliceRows(hidden, row, 1).values,
      answer: Array.from(sliceRows(pass.output, row, 1).values),
    }));
  });
}

export function predict(architecture: Architecture, weights: Weights, sequences: Sequence[]): number[][] {
  return readOut(architecture, weights, sequences).map(({ answer }) => answer);
}

function lossGradient({ levels, rectified }: Recipe, { rows, columns, values }: Matrix, batch: Example[]): Matrix {
  const gradient = zeros(rows, columns);
  const each = levels?.length ?? 1;
  for (let index = 0; index < values.length; index++) {
    const error = values[index] - batch[Math.floor(index / columns)].target[Math.floor((index % columns) / each)];
    const slope = levels ? Number(error > 0) - levels[index % each] : 2 * error;
    gradient.values[index] = rectified && values[index] === 0 ? 0 : slope / values.length;
  }
  return gradient;
}

/** The gradient of a dense layer's input, given that of its output. */
function inputGradient(weights: Matrix, gradient: Matrix): Matrix {
  return multiply(gradient, toTensor(transpose(sliceRows(weights, 0, weights.rows - 1))));
}

/** The gradient of the batch's mean loss. `mask` is the dropout: a factor for each dense unit of each example. */
export function gradients(recipe: Recipe, weights: Weights, batch: Example[], mask: Float32Array): Weights {
  const sequences = batch.map(({ input }) => input);
  let result!: Weights;
  tf.tidy(() => {
    const { lstm, hidden, output } = forward(recipe, weights, sequences, mask);
    const ofOutput = lossGradient(recipe, output, batch);
    const ofHidden = inputGradient(weights.output, ofOutput);
    for (let index = 0; index < mask.length; index++)
      ofHidden.values[index] *= hidden.values[index] > 0 ? mask[index] : 0;
    result = {
      output: weightGradient(withOnes(hidden), ofOutput),
      dense: weightGradient(withOnes(lastState(lstm)), ofHidden),
      ...lstmBackward(weights, lstm, inputGradient(weights.dense, ofHidden)),
    };
  });
  return result;
}
