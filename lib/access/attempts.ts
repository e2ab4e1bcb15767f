import { ApiError } from "@/lib/api/errors";
import { db } from "@/lib/db/client";

export const MAX_ATTEMPTS = 5;
export const WINDOW_MINUTES = 15;

export async function forgetAttempts(email: string): Promise<void> {
  await db().signInAttempt.deleteMany({ where: { email } });
}

/**
 * Lets `attempt` try an account's password, a few times in each window. Attempts are counted by email, known or
 * not: a client's address is shared behind a proxy, and can be forged without one.
 */
export async function limitAttempts<Answer>(email: string, attempt: () => Promise<Answer>): Promise<Answer> {
  const now = new Date();
  await db().signInAttempt.deleteMany({ where: { since: { lt: new Date(+now - WINDOW_MINUTES * 60_000) } } });
  // Counted first, in one statement, so that guesses sent together cannot all slip through.
  const { count, since } = await db().signInAttempt.upsert({
    where: { email },
    create: { email, count: 1, since: now },
    update: { count: { increment: 1 } },
  });
  if (count > MAX_ATTEMPTS) {
    const minutes = Math.max(1, Math.ceil(WINDOW_MINUTES - (+now - +since) / 60_000));
    throw new ApiError("tooManyAttempts", {
      message: `Too many wrong passwords. Try again in ${minutes} min.`,
      code: "access.tooManyAttempts",
      values: { minutes },
    });
  }
  const answer = await attempt();
  await forgetAttempts(email);
  return answer;
}
