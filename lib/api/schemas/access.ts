import * as z from "zod";
import { text } from "@/lib/study/schema";

/** Each role may do all that those before it may. */
export const ROLES = ["viewer", "planner", "admin"] as const;
export const MIN_PASSWORD_LENGTH = 12;
export const MAX_PASSWORD_LENGTH = 128;
export const MAX_NAME_LENGTH = 200;

export const roleSchema = z.enum(ROLES);
export const timestampSchema = z.iso.datetime();
export const nameSchema = text.trim().min(1, "must not be empty").max(MAX_NAME_LENGTH);

const email = z.string().trim().toLowerCase().max(254).check(z.email("is not an email address"));
const givenPassword = z.string().max(MAX_PASSWORD_LENGTH);
const newPassword = givenPassword.min(MIN_PASSWORD_LENGTH, `needs at least ${MIN_PASSWORD_LENGTH} characters`);

/** Whoever is asking. Where the app runs without accounts, all but the role is null. */
export const actorSchema = z.object({
  id: z.string().nullable(),
  name: z.string().nullable(),
  email: z.string().nullable(),
  role: roleSchema,
});

export const signInSchema = z.strictObject({ email, password: givenPassword });
export const passwordChangeSchema = z.strictObject({ currentPassword: givenPassword, newPassword });

export const personSchema = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  role: roleSchema,
  createdAt: timestampSchema,
});
export const newPersonSchema = z.strictObject({ name: nameSchema, email, role: roleSchema, password: newPassword });
export const personChangeSchema = newPersonSchema.omit({ email: true }).partial();

export const tokenSchema = z.object({
  id: z.string(),
  name: z.string(),
  /** The most that the token may do. It never does more than its owner may. */
  role: roleSchema,
  createdAt: timestampSchema,
  expiresAt: timestampSchema.nullable(),
  lastUsedAt: timestampSchema.nullable(),
});
export const newTokenSchema = z.strictObject({
  name: nameSchema,
  role: roleSchema.exclude(["admin"]).default("viewer"),
  /** Left out, the token lasts until it is revoked. */
  days: z.int().min(1).max(3650).optional(),
});
/** The secret is shown this once: only its hash is stored. */
export const issuedTokenSchema = tokenSchema.extend({ secret: z.string() });

export type Role = z.infer<typeof roleSchema>;
export type Actor = z.infer<typeof actorSchema>;
export type SignIn = z.infer<typeof signInSchema>;
export type PasswordChange = z.infer<typeof passwordChangeSchema>;
export type Person = z.infer<typeof personSchema>;
export type NewPerson = z.infer<typeof newPersonSchema>;
export type PersonChange = z.infer<typeof personChangeSchema>;
export type Token = z.infer<typeof tokenSchema>;
export type NewToken = z.infer<typeof newTokenSchema>;
export type IssuedToken = z.infer<typeof issuedTokenSchema>;

export function hasRole(actor: Pick<Actor, "role">, needed: Role): boolean {
  return ROLES.indexOf(actor.role) >= ROLES.indexOf(needed);
}
