import { InputError } from "@/lib/errors";
import { isExposed } from "./origin";
import { hasAccounts } from "./people";

/** Stops a server that others could reach, but that nobody could sign in to. */
export async function checkAccess(): Promise<void> {
  if (!isExposed() || (await hasAccounts())) return;
  throw new InputError(
    "Serving beyond this machine needs accounts, and there are none yet. Make the first admin with:\n" +
      '  surgeplan accounts add EMAIL --name "NAME"',
  );
}
