// Figures as they are shown. Depths are in the visitor's unit, but measured, judged and stored in millimetres.
import { element } from "./dom.ts";
import type { Band } from "./protocol.ts";
import { language, words } from "./words.ts";

export const UNITS = { mm: { size_mm: 1, decimals: 0 }, in: { size_mm: 25.4, decimals: 1 } };

function chosen(): keyof typeof UNITS {
  return element<HTMLSelectElement>("unit").value as keyof typeof UNITS;
}

export function unitText(): string {
  return words(`unit-${chosen()}`);
}

/** In tenths, as the firmware judges. */
export function side(value: number, [low, high]: Band): "under" | "within" | "over" {
  const judged = Math.round(10 * value) / 10;
  return judged < low ? "under" : judged > high ? "over" : "within";
}

/** To whole steps. With a band, a miss is never rounded onto its edge. */
function steps(value: number, step: number, band?: Band): number {
  const [nearest, where] = [Math.round(value / step), band && side(value, band)];
  if (band && where === "under") return Math.min(nearest, Math.round(band[0] / step) - 1);
  if (band && where === "over") return Math.max(nearest, Math.round(band[1] / step) + 1);
  return nearest;
}

export function depthText(depth_mm: number, band_mm?: Band): string {
  const { size_mm, decimals } = UNITS[chosen()];
  const shown = steps(depth_mm, size_mm / 10 ** decimals, band_mm) / 10 ** decimals;
  return shown.toLocaleString(language, { minimumFractionDigits: decimals });
}

export function bandText(band_mm: Band): string {
  return band_mm.map((edge_mm) => depthText(edge_mm)).join("–");
}

export function rateText(rate_cpm: number, band_cpm: Band): string {
  return String(steps(rate_cpm, 1, band_cpm));
}
