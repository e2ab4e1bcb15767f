/** Limits guesses at a password, without letting the guesser shut its owner out. */
import { ApiError } from "@/lib/api/errors";
import { db } from "@/lib/db/client";

/** From one source. */
export const MAX_ATTEMPTS = 5;
/** From all unknown browsers together, as a guesser may have many addresses. */
export const MAX_UNKNOWN_ATTEMPTS = 50;
export const WINDOW_MINUTES = 15;
const ALL_UNKNOWN = "";

/** `known` names something that has given the right password before. */
type Source = { known: string } | { address: string };

export async function forgetAttempts(email: string): Promise<void> {
  await db().signInAttempt.deleteMany({ where: { email } });
}

/** Counts first, in one statement, so that guesses sent together cannot all slip through. */
async function countAttempt(email: string, source: string, limit: number): Promise<void> {
  const now = new Date();
  const { count, since } = await db().signInAttempt.upsert({
    where: { email_source: { email, source } },
    create: { email, source, count: 1, since: now },
    update: { count: { increment: 1 } },
  });
  if (count <= limit) return;
  const minutes = Math.max(1, Math.ceil(WINDOW_MINUTES - (+now - +since) / 60_000));
  throw new ApiError("tooManyAttempts", {
    message: `Too many wrong passwords. Try again in ${minutes} min.`,
    code: "access.tooManyAttempts",
    values: { minutes },
  });
}

/** Lets `attempt` try an email's password, a few times in each window, whether or not the email has an account. */
export async function limitAttempts<Answer>(
  email: string,
  from: Source,
  attempt: () => Promise<Answer>,
): Promise<Answer> {
  const attempts = db().signInAttempt;
  await attempts.deleteMany({ where: { since: { lt: new Date(Date.now() - WINDOW_MINUTES * 60_000) } } });
  const isKnown = "known" in from;
  const source = isKnown ? from.known : `address ${from.address}`;
  await countAttempt(email, source, MAX_ATTEMPTS);
  if (!isKnown) await countAttempt(email, ALL_UNKNOWN, MAX_UNKNOWN_ATTEMPTS);
  const answer = await attempt();
  // The owner's signing in gives a guesser no new tries.
  await attempts.deleteMany({ where: { email, source } });
  if (!isKnown) await attempts.updateMany({ where: { email, source: ALL_UNKNOWN }, data: { count: { decrement: 1 } } });
  return answer;
}
