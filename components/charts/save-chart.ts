import { INK_COLORS } from "@/components/ui/colors";
import { markPath, type LegendEntry } from "./legend";

export const IMAGE_FORMATS = ["png", "svg"] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

export interface Figure {
  chart: SVGSVGElement;
  title: string;
  legend: LegendEntry[];
}

const MARGIN = 16;
const TITLE_HEIGHT = 28;
const LEGEND_ROW_HEIGHT = 18;
const PNG_SCALE = 3;

function svgElement(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
  return element;
}

/** The chart with its title and legend, which the page draws outside it. */
function standalone({ chart, title, legend }: Figure): { svg: string; width: number; height: number } {
  const size = chart.getBoundingClientRect();
  const { fontFamily } = getComputedStyle(chart);
  const legendTop = MARGIN + TITLE_HEIGHT + size.height + MARGIN / 2;
  const width = Math.ceil(size.width + 2 * MARGIN);
  const height = Math.ceil(legendTop + legend.length * LEGEND_ROW_HEIGHT + MARGIN);

  const root = svgElement("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": fontFamily });
  const plot = svgElement("g", { transform: `translate(${MARGIN} ${MARGIN + TITLE_HEIGHT})` });
  plot.append(...chart.cloneNode(true).childNodes);
  const heading = { x: width / 2, y: MARGIN + 12, "text-anchor": "middle", "font-size": 14, "font-weight": 600 };
  root.append(
    svgElement("rect", { width, height, fill: "white" }),
    svgElement("text", { ...heading, fill: INK_COLORS.ink }, title),
    plot,
    ...legend.flatMap(({ label, color, mark }, row) => {
      const top = legendTop + row * LEGEND_ROW_HEIGHT;
      return [
        svgElement("path", { d: markPath(mark), fill: color, transform: `translate(${MARGIN} ${top})` }),
        svgElement("text", { x: MARGIN + 20, y: top + 10, "font-size": 12, fill: INK_COLORS.muted }, label),
      ];
    }),
  );
  return { svg: new XMLSerializer().serializeToString(root), width, height };
}

export async function saveChart(figure: Figure, format: ImageFormat): Promise<void> {
  const { svg, width, height } = standalone(figure);
  const link = document.createElement("a");
  link.download = `${figure.title}.${format}`;
  link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  if (format === "png") {
    const image = Object.assign(new Image(), { src: link.href });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), {
      width: width * PNG_SCALE,
      height: height * PNG_SCALE,
    });
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    link.href = canvas.toDataURL("image/png");
  }
  link.click();
}
