/** Imports a file with no page: for the command line, the API and the weekly update. */
import { InputError, type Notice } from "@/lib/errors";
import type { Study } from "@/lib/study/schema";
import { refusal } from "../notices";
import { openSource } from "../source";
import { obstaclesOf } from "./obstacles";
import { emptyPreview, previewImport, withRefusal } from "./preview";
import { encodingFor, savedMapping } from "./saved-mapping";
import type { ImportOptions, ImportRequest, Preview } from "./types";

export async function previewFile({ bytes, file, table, study, options = {} }: ImportRequest): Promise<Preview> {
  try {
    return previewImport(
      await openSource(bytes, file, encodingFor(bytes, table, study, options)),
      table,
      study,
      options,
    );
  } catch (error) {
    return withRefusal(emptyPreview(options), error);
  }
}

/**
 * Reads a new admissions file into a study with the choices saved by its last import. Throws an `InputError` if there
 * are none, if they do not fit, or if the file raises a new question. `changes` go on top of them, as `until` may.
 */
export async function importWithSavedMapping(
  study: Study,
  bytes: Uint8Array,
  file: string,
  changes: ImportOptions = {},
): Promise<{ study: Study; notes: Notice[] }> {
  const saved = savedMapping(study);
  if (!saved) throw refusal("noSavedMapping", {}, { file });
  const options = { ...saved, ...changes, encoding: encodingFor(bytes, "admissions", study, changes) };
  const preview = await previewFile({ bytes, file, table: "admissions", study, options });
  const obstacles = obstaclesOf(preview, file);
  if (obstacles.length > 0) throw new InputError(obstacles);
  return { study: preview.study ?? study, notes: preview.notes };
}
