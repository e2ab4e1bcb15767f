/** Tokens for scripts. A secret is 256 random bits, so a plain hash keeps it safe. */
import { createHash, randomBytes } from "node:crypto";
import { ApiError } from "@/lib/api/errors";
import { type Actor, hasRole, type IssuedToken, type NewToken, type Token } from "@/lib/api/schemas";
import { db } from "@/lib/db/client";
import type { ApiToken } from "@/lib/db/generated/client";

const DAY = 24 * 60 * 60_000;
/** A busy script does not cost a write for each request. */
const LAST_USE_STEP = 60_000;

function hashOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

function toToken({ id, name, role, createdAt, expiresAt, lastUsedAt }: ApiToken): Token {
  return {
    id,
    name,
    role,
    createdAt: createdAt.toISOString(),
    expiresAt: expiresAt?.toISOString() ?? null,
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
  };
}

export async function listTokens(userId: string): Promise<Token[]> {
  return (await db().apiToken.findMany({ where: { userId }, orderBy: { createdAt: "desc" } })).map(toToken);
}

export async function createToken(userId: string, { name, role, days }: NewToken): Promise<IssuedToken> {
  const secret = `surgeplan_${randomBytes(32).toString("base64url")}`;
  const expiresAt = days ? new Date(Date.now() + days * DAY) : null;
  const token = await db().apiToken.create({ data: { userId, name, role, expiresAt, hash: hashOf(secret) } });
  return { ...toToken(token), secret };
}

export async function revokeToken(userId: string, id: string): Promise<void> {
  const { count } = await db().apiToken.deleteMany({ where: { id, userId } });
  if (count === 0) throw new ApiError("notFound", "You have no such token.");
}

/** The token's owner, in the lesser of their role and the token's. */
export async function tokenActor(secret: string): Promise<Actor | null> {
  const token = await db().apiToken.findUnique({ where: { hash: hashOf(secret) }, include: { user: true } });
  const now = new Date();
  if (!token || (token.expiresAt && token.expiresAt <= now)) return null;
  if (!token.lastUsedAt || +now - +token.lastUsedAt > LAST_USE_STEP) {
    await db().apiToken.updateMany({ where: { id: token.id }, data: { lastUsedAt: now } });
  }
  const { id, name, email, role } = token.user;
  return { id, name, email, role: hasRole({ role }, token.role) ? token.role : role };
}
