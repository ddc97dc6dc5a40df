// A factory's emissions per kWh, as a strip above its chart. All factories share one scale, from 0.

const GRAMS_PER_KILOGRAM = 1000;

// In pixels.
const CURVE_MARGIN = 7;

const allSeries = shop.grid?.series ?? [];
const highestEmission = allSeries.flat().reduce((highest, value) => Math.max(highest, value), 1 / GRAMS_PER_KILOGRAM);

const gramsOf = kilograms => `${Math.round(kilograms * GRAMS_PER_KILOGRAM)} g/kWh`;

/** The value of a step. One series may serve all factories, and it repeats when it runs out. */
function emissionIn(factory, step) {
  const series = allSeries[factory.index] ?? allSeries[0];
  return series[step % series.length];
}

/** The step of the grid at a time, for the pointer's tip. */
function emissionAt(factory, time) {
  const step = Math.floor(time / shop.grid.step);
  return { what: gramsOf(emissionIn(factory, step)), start: step * shop.grid.step, end: (step + 1) * shop.grid.step };
}

/** No elements for a shop without a grid. Of steps that are too narrow to see, one in each pixel is drawn. */
function drawCurve(frame, factory) {
  if (!shop.grid) {
    return [];
  }

  const top = AXIS_HEIGHT + CURVE_MARGIN;
  const bottom = frame.top - CURVE_MARGIN;
  const stride = Math.ceil(frame.ticksPerPixel / shop.grid.step);
  let outline = `M${frame.left} ${bottom}`;
  for (let step = Math.floor(frame.from / shop.grid.step); step * shop.grid.step < frame.to; step += stride) {
    const y = bottom - (bottom - top) * emissionIn(factory, step) / highestEmission;
    outline += `V${y.toFixed(1)}H${frame.x((step + stride) * shop.grid.step).toFixed(1)}`;
  }

  const label = (y, text) =>
    svg("text", { class: "machine tick", x: frame.left - NAME_GAP, y: y + BASELINE_SHIFT }, [text]);
  const curve = svg("path", { class: "emission", d: `${outline}V${bottom}z` });
  return [curve, label(top, gramsOf(highestEmission)), label(bottom, "0")];
}
