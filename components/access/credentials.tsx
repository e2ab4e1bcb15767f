"use client";

import { useTranslations } from "next-intl";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { TextField } from "@/components/ui";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "@/lib/api/schemas";

type FieldProps = Partial<ComponentProps<typeof TextField>>;

interface CredentialsFormProps {
  onSubmit(values: Record<string, string>, form: HTMLFormElement): unknown;
  children: ReactNode;
}

/** Reads its fields only when sent, so that it keeps what a password manager filled in before the scripts loaded. */
export function CredentialsForm({ onSubmit, children }: CredentialsFormProps): ReactElement {
  return (
    <form
      // Sent that early, a GET would put the password in the address.
      method="post"
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        onSubmit(Object.fromEntries(new FormData(form)) as Record<string, string>, form);
      }}
    >
      {children}
    </form>
  );
}

export function EmailField(props: FieldProps): ReactElement {
  const t = useTranslations("access");
  return <TextField label={t("email")} name="email" type="email" dir="ltr" required {...props} />;
}

export function PasswordField(props: FieldProps): ReactElement {
  const t = useTranslations("access");
  return (
    <TextField
      label={t("password")}
      type="password"
      dir="ltr"
      autoComplete="current-password"
      maxLength={MAX_PASSWORD_LENGTH}
      required
      {...props}
    />
  );
}

export function NewPasswordField(props: FieldProps): ReactElement {
  const t = useTranslations("access");
  return (
    <PasswordField
      label={t("newPassword")}
      help={t("passwordRule", { length: MIN_PASSWORD_LENGTH })}
      autoComplete="new-password"
      minLength={MIN_PASSWORD_LENGTH}
      {...props}
    />
  );
}
