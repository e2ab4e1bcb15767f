import { divIcon, type Marker as LeafletMarker } from "leaflet";
import { useState, type ReactNode, type Ref } from "react";
import { createPortal } from "react-dom";
import { Marker, type MarkerProps } from "react-leaflet";

interface PortalMarkerProps extends Omit<MarkerProps, "icon"> {
  ref?: Ref<LeafletMarker>;
  size: number;
  content: ReactNode;
}

/** A marker that React draws. Leaflet's own icons take a string of HTML, which a user's text must never become. */
export function PortalMarker({ size, content, ...marker }: PortalMarkerProps): ReactNode {
  const [{ element, icon }] = useState(() => {
    const element = document.createElement("div");
    element.className = "flex size-full items-center justify-center";
    return { element, icon: divIcon({ html: element, className: "", iconSize: [size, size] }) };
  });
  return (
    <>
      <Marker icon={icon} keyboard={false} {...marker} />
      {createPortal(content, element)}
    </>
  );
}
