"use client";

import * as Dropdown from "@radix-ui/react-dropdown-menu";
import { ChevronDown, Ellipsis, type LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Button, type ButtonLook, IconButton } from "./button";
import { cn } from "./cn";
import { useDirection } from "./use-format";

interface MenuProps extends ButtonLook {
  label: string;
  iconOnly?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function Menu({ label, iconOnly, children, ...button }: MenuProps): ReactElement {
  return (
    <Dropdown.Root modal={false} dir={useDirection()}>
      <Dropdown.Trigger asChild>
        {iconOnly ? (
          <IconButton {...button} icon={button.icon ?? Ellipsis} label={label} />
        ) : (
          <Button {...button}>
            <span className="truncate">{label}</span>
            <ChevronDown aria-hidden className="-me-1 opacity-70" />
          </Button>
        )}
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content
          align="end"
          sideOffset={4}
          collisionPadding={8}
          className="z-[2000] max-h-(--radix-dropdown-menu-content-available-height) min-w-48 overflow-y-auto rounded-lg border bg-surface p-1 text-sm shadow-float outline-none"
        >
          {children}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  onSelect?(): void;
  href?: string;
  download?: boolean | string;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, href, download, danger, children, ...item }: MenuItemProps): ReactElement {
  const Tag = href ? "a" : "div";
  return (
    <Dropdown.Item asChild {...item}>
      <Tag
        href={href}
        download={download}
        className={cn(
          "flex cursor-pointer items-center gap-2 rounded-md px-2.5 py-1.5 -outline-offset-2 data-disabled:cursor-default data-disabled:opacity-50 data-highlighted:bg-brand-soft",
          danger && "text-danger",
        )}
      >
        {Icon && <Icon aria-hidden className="size-4 shrink-0 opacity-70" />}
        {children}
      </Tag>
    </Dropdown.Item>
  );
}

export function MenuSeparator(): ReactElement {
  return <Dropdown.Separator className="my-1 border-t" />;
}
