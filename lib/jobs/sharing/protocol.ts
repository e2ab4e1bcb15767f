/** A task that one worker hands to another travels through the Task and TaskReply tables. */
import { deserialize, serialize } from "node:v8";
import type { TaskReply } from "@/lib/threads/protocol";
import packageJson from "@/package.json";

/** A task's input means the same only within one release. */
export const TASK_JOB = `task@${packageJson.version}`;

export interface SharedRequest {
  bundle: string;
  name: string;
  input: unknown;
  affinity?: string;
}

export function taskTopic(id: string): string {
  return `task:${id}`;
}

/** Keeps all that `structuredClone` does, such as typed arrays and infinities. */
export function pack(message: SharedRequest | TaskReply): Uint8Array<ArrayBuffer> {
  return new Uint8Array(serialize(message));
}

export function unpack<Message extends SharedRequest | TaskReply>(bytes: Uint8Array): Message {
  // Typed arrays come back as views into one buffer. A thread would be sent all of it with each.
  return structuredClone(deserialize(bytes));
}
