import { LoaderCircle, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactElement } from "react";
import { cn } from "./cn";

const VARIANTS = {
  primary: "border-transparent bg-brand text-white hover:bg-brand-strong",
  secondary: "border-line-strong/50 bg-surface text-ink shadow-card hover:bg-canvas",
  ghost: "border-transparent text-muted hover:bg-sunken hover:text-ink",
  danger: "border-transparent bg-danger text-white hover:bg-danger/90",
};
const SIZES = { sm: "h-7 gap-1.5 px-2.5 text-xs", md: "h-9 gap-2 px-3.5 text-sm" };

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  icon?: LucideIcon;
  className?: string;
}

function buttonClass({ variant = "secondary", size = "md", className }: ButtonLook): string {
  return cn(
    "inline-flex shrink-0 items-center justify-center rounded-md border font-medium whitespace-nowrap transition-colors",
    "disabled:pointer-events-none disabled:opacity-50 print:hidden [&>svg]:size-4 [&>svg]:shrink-0",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export type ButtonProps = ComponentProps<"button"> & ButtonLook & { busy?: boolean };

export function Button({
  variant,
  size,
  icon: Icon,
  busy,
  disabled,
  className,
  children,
  ...props
}: ButtonProps): ReactElement {
  return (
    <button type="button" {...props} disabled={disabled || busy} className={buttonClass({ variant, size, className })}>
      {busy ? <LoaderCircle aria-hidden className="animate-spin" /> : Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  className,
  ...props
}: Omit<ButtonProps, "children"> & { label: string; icon: LucideIcon }): ReactElement {
  return (
    <Button
      variant="ghost"
      aria-label={label}
      title={label}
      {...props}
      className={cn("aspect-square px-0", className)}
    />
  );
}

/** With `download` it is a plain anchor, since the router cannot follow a file. */
export function ButtonLink({
  variant,
  size,
  icon: Icon,
  className,
  children,
  ...props
}: ComponentProps<"a"> & ButtonLook & { href: string }): ReactElement {
  const Anchor = props.download ? "a" : Link;
  return (
    <Anchor {...props} className={buttonClass({ variant, size, className })}>
      {Icon && <Icon aria-hidden />}
      {children}
    </Anchor>
  );
}
