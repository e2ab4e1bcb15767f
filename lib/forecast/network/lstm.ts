/**
 * An LSTM layer with ReLU in place of tanh, and its backward pass written out. The four gates (input, forget,
 * candidate, output) lie side by side, so that a time step takes one product and one pass over its result.
 * Rows are in time order: the whole batch at step 0, then at step 1, and so on.
 */
import { type Matrix, multiply, scratch, sliceRows, toTensor, transpose, weightGradient } from "./matrix";

export const GATES = 4;

export interface LstmWeights {
  input: Matrix;
  recurrent: Matrix;
}

/** What the backward pass needs from the forward one. It lasts until the next forward pass. */
export interface LstmTrace {
  batch: number;
  inputs: Matrix;
  gates: Matrix;
  cells: Matrix;
  states: Matrix;
}

const sigmoid = (value: number): number => 1 / (1 + Math.exp(-value));

/** Activates one step's gates in place, and writes its cells and states. */
function advance({ batch, gates, cells, states }: LstmTrace, step: number, fromState: Float32Array): void {
  const units = cells.columns;
  const [gate, cell, state] = [sliceRows(gates, step * batch, batch).values, cells.values, states.values];
  for (let row = 0; row < batch; row++) {
    for (let unit = 0; unit < units; unit++) {
      const at = row * GATES * units + unit;
      const here = (step * batch + row) * units + unit;
      const candidate = (gate[at + 2 * units] = Math.max(0, gate[at + 2 * units] + fromState[at + 2 * units]));
      const before = step > 0 ? cell[here - batch * units] : 0;
      // A gate on a value of 0 has no effect and no gradient, and after a ReLU about half are.
      const input = (gate[at] = candidate > 0 ? sigmoid(gate[at] + fromState[at]) : 0);
      const forget = (gate[at + units] = before > 0 ? sigmoid(gate[at + units] + fromState[at + units]) : 0);
      cell[here] = input * candidate + forget * before;
      const output = (gate[at + 3 * units] =
        cell[here] > 0 ? sigmoid(gate[at + 3 * units] + fromState[at + 3 * units]) : 0);
      // A cell is a sum of products that are never negative, so its ReLU would change nothing.
      state[here] = output * cell[here];
    }
  }
}

export function lstmForward(weights: LstmWeights, inputs: Matrix, batch: number): LstmTrace {
  const units = weights.recurrent.rows;
  const gates = multiply(inputs, toTensor(weights.input), "gates");
  const [cells, states] = ["cells", "states"].map((name) => scratch(name, inputs.rows, units));
  const trace = { batch, inputs, gates, cells, states };
  const recurrent = toTensor(weights.recurrent);
  advance(trace, 0, scratch("step", batch, GATES * units).values.fill(0));
  for (let step = 1; step < inputs.rows / batch; step++) {
    advance(trace, step, multiply(sliceRows(trace.states, (step - 1) * batch, batch), recurrent, "step").values);
  }
  return trace;
}

export function lastState({ states, batch }: LstmTrace): Matrix {
  return sliceRows(states, states.rows - batch, batch);
}

/** Replaces one step's gates by their gradients, and leaves in `ofCell` the gradient of the cells before it. */
function retreat({ batch, gates, cells }: LstmTrace, step: number, ofState: Float32Array, ofCell: Float32Array): void {
  const units = cells.columns;
  const [gate, cell] = [sliceRows(gates, step * batch, batch).values, cells.values];
  for (let row = 0; row < batch; row++) {
    for (let unit = 0; unit < units; unit++) {
      const at = row * GATES * units + unit;
      const local = row * units + unit;
      const here = step * batch * units + local;
      const input = gate[at];
      const forget = gate[at + units];
      const candidate = gate[at + 2 * units];
      const output = gate[at + 3 * units];
      const gradient = ofCell[local] + ofState[local] * output;
      gate[at] = gradient * candidate * input * (1 - input);
      gate[at + units] = step > 0 ? gradient * cell[here - batch * units] * forget * (1 - forget) : 0;
      gate[at + 2 * units] = candidate > 0 ? gradient * input : 0;
      gate[at + 3 * units] = ofState[local] * cell[here] * output * (1 - output);
      ofCell[local] = gradient * forget;
    }
  }
}

/** The weights' gradients, given that of the last state. Uses the trace up. They last until the next call. */
export function lstmBackward(weights: LstmWeights, trace: LstmTrace, ofLastState: Matrix): LstmWeights {
  const { batch, inputs, gates, states } = trace;
  const recurrent = toTensor(transpose(weights.recurrent));
  const ofCell = new Float32Array(ofLastState.values.length);
  let ofState = ofLastState;
  for (let step = inputs.rows / batch - 1; step >= 0; step--) {
    retreat(trace, step, ofState.values, ofCell);
    if (step > 0) ofState = multiply(sliceRows(gates, step * batch, batch), recurrent, "step");
  }
  // One product gives both gradients, so the gates are packed once: each row's inputs beside the state before it.
  const { rows, columns } = inputs;
  const sources = scratch("sources", rows, columns + states.columns);
  sources.values.fill(0);
  for (let row = 0; row < rows; row++) {
    sources.values.set(sliceRows(inputs, row, 1).values, row * sources.columns);
    if (row >= batch) sources.values.set(sliceRows(states, row - batch, 1).values, row * sources.columns + columns);
  }
  const both = weightGradient(sources, gates, "gradients");
  return { input: sliceRows(both, 0, columns), recurrent: sliceRows(both, columns, states.columns) };
}
