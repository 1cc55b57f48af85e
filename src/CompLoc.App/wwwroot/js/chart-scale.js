/** @import { Axis } from "../../Workbench/browser-types.js" */

/** A linear scale from values to pixels, with round ticks. */
export class Scale {
  /**
   * @param {number[]} values
   * @param {number} fromPixel
   * @param {number} toPixel
   * @param {number} pixelsPerTick
   */
  constructor(values, fromPixel, toPixel, pixelsPerTick) {
    const least = values.reduce((a, b) => Math.min(a, b), Infinity);
    const greatest = values.reduce((a, b) => Math.max(a, b), -Infinity);
    const isFlat = greatest - least <= 1e-9 * Math.abs(greatest);
    const margin = (isFlat ? Math.abs(greatest) || 1 : greatest - least) * 0.06;
    this.low = least - margin;
    this.high = greatest + margin;
    this.fromPixel = fromPixel;
    this.toPixel = toPixel;
    const roughStep = (this.high - this.low) / Math.max(2, Math.abs(toPixel - fromPixel) / pixelsPerTick);
    const power = 10 ** Math.floor(Math.log10(roughStep));
    const step = power * ([1, 2, 5].find((multiple) => multiple * power * 1.4 >= roughStep) ?? 10);
    const first = Math.ceil(this.low / step);
    this.ticks = Array.from({ length: Math.floor(this.high / step) - first + 1 }, (_, k) => (first + k) * step || 0);
  }

  /** @param {number} value */
  at(value) {
    return this.fromPixel + ((value - this.low) / (this.high - this.low)) * (this.toPixel - this.fromPixel);
  }
}

/**
 * @param {Axis} axis
 * @param {number} value
 */
export function tickText(axis, value) {
  return value.toLocaleString("en", { style: axis.isPercent ? "percent" : "decimal", notation: "compact", maximumSignificantDigits: 6 });
}

/**
 * @param {Axis} axis
 * @param {number} value
 */
export function valueText(axis, value) {
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", { style: axis.isPercent ? "percent" : "decimal", ...digits });
}
