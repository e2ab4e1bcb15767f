/**
 * Products run on TensorFlow.js's WASM back end. Only its plain 2-D product is vectorised, and a transposed one is
 * five times slower, so operands are transposed beforehand. Call these inside `tf.tidy`.
 */
import * as tf from "@tensorflow/tfjs";
import { type BackendWasm, setThreadsCount } from "@tensorflow/tfjs-backend-wasm";

/** Row by row. */
export interface Matrix {
  rows: number;
  columns: number;
  values: Float32Array;
}

export async function startBackend(): Promise<void> {
  if (tf.engine().backendName === "wasm") return;
  // Also silences the advice to install a native back end.
  tf.enableProdMode();
  setThreadsCount(1);
  if (!(await tf.setBackend("wasm"))) throw new Error("TensorFlow.js could not start its WASM back end.");
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, values: new Float32Array(rows * columns) };
}

const buffers = new Map<string, Float32Array>();

/**
 * A matrix that holds anything, and lasts until its name is asked for again. A training step would otherwise spend a
 * tenth of its time on getting and collecting memory.
 */
export function scratch(name: string, rows: number, columns: number): Matrix {
  const size = rows * columns;
  if ((buffers.get(name)?.length ?? -1) < size) buffers.set(name, new Float32Array(size));
  return { rows, columns, values: (buffers.get(name) as Float32Array).subarray(0, size) };
}

/** A view, not a copy. */
export function sliceRows({ columns, values }: Matrix, first: number, rows: number): Matrix {
  return { rows, columns, values: values.subarray(first * columns, (first + rows) * columns) };
}

/** Adds a column of ones, so that the last row of a layer's weights is its bias. */
export function withOnes(matrix: Matrix): Matrix {
  const wider = zeros(matrix.rows, matrix.columns + 1);
  wider.values.fill(1);
  for (let row = 0; row < matrix.rows; row++) wider.values.set(sliceRows(matrix, row, 1).values, row * wider.columns);
  return wider;
}

/** Lasts until the next call. */
export function transpose({ rows, columns, values }: Matrix): Matrix {
  const flipped = scratch("transposed", columns, rows).values;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) flipped[column * rows + row] = values[row * columns + column];
  }
  return { rows: columns, columns: rows, values: flipped };
}

export function toTensor({ rows, columns, values }: Matrix): tf.Tensor2D {
  return tf.tensor2d(values, [rows, columns]);
}

/**
 * The back end repacks each new right operand, so one that is used again should be the same tensor.
 * With `into`, the product is the scratch matrix of that name.
 */
export function multiply(left: Matrix, right: tf.Tensor2D, into?: string): Matrix {
  const product = into ? scratch(into, left.rows, right.shape[1]) : zeros(left.rows, right.shape[1]);
  const tensor = tf.matMul(toTensor(left), right);
  product.values.set((tf.backend() as BackendWasm).typedArrayFromHeap(tensor));
  return product;
}

/** The gradient of the weights in `input · weights`, given that of the product. */
export function weightGradient(input: Matrix, gradient: Matrix, into?: string): Matrix {
  return multiply(transpose(input), toTensor(gradient), into);
}
