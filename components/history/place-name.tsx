import { ChevronRight } from "lucide-react";
import { Fragment, type ReactElement } from "react";

export function PlaceName({ parts }: { parts: string[] }): ReactElement {
  return (
    <span className="wrap-anywhere">
      {parts.map((part, index) => (
        <Fragment key={index}>
          {index > 0 && <ChevronRight aria-hidden className="inline size-3.5 text-muted rtl:rotate-180" />}{" "}
          <bdi>{part}</bdi>{" "}
        </Fragment>
      ))}
    </span>
  );
}
